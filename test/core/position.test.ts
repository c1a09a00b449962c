import fc from "fast-check";
import { expect, test } from "vitest";
import { LineIndex, LineTable } from "../../bindings/core/position.ts";
import { assertProperty } from "../support/property.ts";

test.each(["\n", "\r\n", "\r"])("%j ends a line", (lineBreak) => {
  const text = ["a", "", "🟦b"].join(lineBreak);
  const offset = text.indexOf("b");
  expect(new LineIndex(text).positionAt(offset)).toEqual({ offset, line: 3, column: 3 });
});

test("a byte-order mark takes no column, but only at the start of a document", () => {
  const columns = (index) => [0, 1, 2].map((offset) => index.positionAt(offset).column);
  expect(columns(new LineIndex("\uFEFFab"))).toEqual([1, 1, 2]);
  expect(columns(new LineIndex("\uFEFFab", false))).toEqual([1, 2, 3]);
});

test("a table that grows and forgets gives the positions of the whole text", () => {
  const chunk = fc.string({ unit: fc.constantFrom("a", "\r", "\n", "\uFEFF"), maxLength: 30 });
  assertProperty(
    fc.property(fc.array(fc.tuple(chunk, fc.boolean())), chunk, (steps, tail) => {
      const table = new LineTable();
      for (const [text, forgets] of steps) {
        table.add(text);
        if (forgets) table.forget(table.length);
      }
      const head = steps.map(([text]) => text).join("");
      table.add(tail);
      const whole = head + tail;
      for (let offset = whole.length; offset >= head.length; offset--) {
        if (whole.startsWith("\r\n", offset - 1) && offset > 0) continue;
        const lines = whole
          .slice(0, offset)
          .replace(/^\uFEFF/, "")
          .split(/\r\n?|\n/);
        expect(table.positionAt(offset)).toEqual({ offset, line: lines.length, column: lines.at(-1).length + 1 });
      }
    }),
  );
});
