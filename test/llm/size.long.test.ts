import { expect, test } from "vitest";
import { findTags, parse, stringify } from "../../bindings/llm/ready.ts";

test("nothing recurses", () => {
  const text = `${"<A>\n".repeat(50_000)}x\n${"</A>\n".repeat(50_000)}`;
  const { ast } = parse(text, { maxDepth: Infinity });
  expect(findTags(ast)).toHaveLength(50_000);
  expect(stringify(ast)).toBe(text);
});
