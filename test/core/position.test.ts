import { expect, test } from "vitest";
import { LineIndex } from "../../bindings/core/position.ts";

test.each(["\n", "\r\n", "\r"])("%j ends a line", (lineBreak) => {
  const text = ["a", "", "🟦b"].join(lineBreak);
  const offset = text.indexOf("b");
  expect(new LineIndex(text).positionAt(offset)).toEqual({ offset, line: 3, column: 3 });
});
