import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { listCstNodes } from "../../bindings/wasm/cst.ts";
import { Grammar } from "../../bindings/wasm/grammar.ts";
import { collectWithCursor, Leaves } from "../../bindings/wasm/leaves.ts";
import { listWithCursor } from "../../bindings/wasm/nodes.ts";
import { runtimeHeap } from "../../bindings/wasm/runtime.ts";
import manifest from "../../tree-sitter.json" with { type: "json" };
import { fragment } from "../dsel/support.ts";
import { assertProperty } from "../support/property.ts";

const rows = (leaves) =>
  Array.from({ length: leaves.count }, (_, at) =>
    [leaves.type(at), leaves.start(at), leaves.end(at), leaves.parent(at)].join(),
  );

/** The inputs of a grammar's corpus tests, which between them use its rules. */
function corpusOf(path) {
  const folder = new URL(`../../${path}/test/corpus/`, import.meta.url);
  const files = readdirSync(folder).map((file) => readFileSync(new URL(file, folder), "utf8"));
  return files.flatMap((file) =>
    [...file.matchAll(/^={3,}\n.*?\n={3,}\n(.*?)\n-{3,}\n\s*\(/gms)].map(([, text]) => text),
  );
}

// Long tokens and gaps are stored differently from short ones.
const filler = fc.constantFrom("x".repeat(300), " ".repeat(300), "\n".repeat(20), "(a b) ".repeat(100));

test("every embedded grammar is listed in tree-sitter.json", () => {
  const embedded = readdirSync(new URL("../../bindings/wasm/generated", import.meta.url));
  expect(embedded.sort()).toEqual([...manifest.grammars.map(({ name }) => `${name}.ts`), "runtime.ts"].sort());
});

test.each(manifest.grammars)("the walks through memory list what the cursor lists: $name", async ({ name, path }) => {
  const grammar = new Grammar(name, await import(`../../bindings/wasm/generated/${name}.ts`));
  await grammar.load();
  expect(runtimeHeap()).toBeDefined();
  const agrees = (text) => {
    const expected = new Leaves();
    grammar.withTree(text, (tree) => collectWithCursor(tree, expected));
    expect(rows(grammar.readLeaves(text)).join(" ")).toBe(rows(expected).join(" "));
    const nodes = [];
    grammar.withTree(text, (tree) => listWithCursor(tree, nodes));
    expect(JSON.stringify(listCstNodes(grammar, text))).toBe(JSON.stringify(nodes));
  };

  const corpus = corpusOf(path);
  expect(corpus.length).toBeGreaterThan(3);
  for (const text of ["", " ", `${"(a ".repeat(200)}${")".repeat(200)}`, ...corpus]) agrees(text);

  const example = fc.constantFrom(...corpus);
  const cutExample = fc.tuple(example, fc.nat(60), fc.nat(60)).map(([text, from, to]) => text.slice(from, from + to));
  const pieces = fc.array(fc.oneof(example, cutExample, cutExample, fragment, fragment, filler), { maxLength: 8 });
  assertProperty(
    fc.property(pieces, (parts) => agrees(parts.join(""))),
    200,
  );
});
