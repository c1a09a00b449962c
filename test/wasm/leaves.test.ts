import fc from "fast-check";
import { expect, test } from "vitest";
import { grammar as dsel } from "../../bindings/dsel/dialect.ts";
import { grammar as tlisp } from "../../bindings/tlisp/dialect.ts";
import { collectWithCursor, Leaves } from "../../bindings/wasm/leaves.ts";
import { runtimeHeap } from "../../bindings/wasm/runtime.ts";
import { soup } from "../dsel/support.ts";
import { assertProperty } from "../support/property.ts";

const rows = (leaves) =>
  Array.from({ length: leaves.count }, (_, at) => [
    leaves.type(at),
    leaves.start(at),
    leaves.end(at),
    leaves.parent(at),
  ]);

// Long tokens and gaps are stored differently from short ones.
const filler = fc.constantFrom("", "x".repeat(300), " ".repeat(300), "\n".repeat(20), "(a b) ".repeat(400));

test.each([
  ["DSEL", dsel],
  ["tLisp", tlisp],
])("the walk through memory lists what the public cursor lists (%s)", async (_name, grammar) => {
  await grammar.load();
  expect(runtimeHeap()).toBeDefined();
  const agrees = (...parts) => {
    const expected = new Leaves();
    grammar.withTree(parts.join(""), (tree) => collectWithCursor(tree, expected));
    expect(rows(grammar.readLeaves(parts.join(""))).join()).toBe(rows(expected).join());
  };
  assertProperty(fc.property(soup, filler, soup, agrees), 400);
});
