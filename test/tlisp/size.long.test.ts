import { expect, test } from "vitest";
import {
  check,
  d3ToString,
  parseToD3,
  toHeadLabeled,
  tokenize,
  toSource,
  validateD3,
  visit,
} from "../../bindings/tlisp/ready.ts";

test.each([
  ["nesting 10,000 deep", `${"(a ".repeat(10_000)}b${")".repeat(10_000)}`, 20_002],
  ["a million siblings", `(${"a ".repeat(999_999)}b)`, 1_000_002],
])("every function handles %s", (_name, text, nodeCount) => {
  const root = parseToD3(text);
  let count = 0;
  visit(root, () => count++);
  expect([count, validateD3(root), check(text), tokenize(text).at(-1).value]).toEqual([
    nodeCount,
    { ok: true },
    [],
    ")",
  ]);
  expect([toSource(root), `(${d3ToString(root)})`, toSource(toHeadLabeled(root))].every((each) => each === text)).toBe(
    true,
  );
});
