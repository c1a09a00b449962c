import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { Parser } from "web-tree-sitter";
import * as dsel from "../../bindings/dsel/ready.ts";
import * as llm from "../../bindings/llm/ready.ts";
import * as tlisp from "../../bindings/tlisp/ready.ts";
import { NODE_BYTES } from "../../bindings/wasm/cst.ts";
import * as llmGrammar from "../../bindings/wasm/generated/llm.ts";
import * as tlispGrammar from "../../bindings/wasm/generated/tlisp.ts";
import { Grammar } from "../../bindings/wasm/grammar.ts";
import { queryHighlights } from "../../bindings/wasm/highlight.ts";
import { soup } from "../dsel/support.ts";
import { assertProperty } from "../support/property.ts";

async function queryOf(embedded) {
  const grammar = new Grammar("", embedded);
  await grammar.load();
  return (text) => queryHighlights(grammar, text);
}

const joined = (piece, size) => fc.array(piece, { maxLength: size, size: "max" }).map((pieces) => pieces.join(""));

test("DSEL's highlight gives what a live document gives from its tree", () => {
  const agrees = (text) => void expect(dsel.highlight(text)).toEqual(dsel.createDocument(text).highlight());
  assertProperty(fc.property(soup, agrees), 600);
});

test("on balanced text, tLisp's highlight gives what its query gives", async () => {
  const query = await queryOf(tlispGrammar);
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a ", "1 ", "-2.5e3 ", "1. ", '"s)" ', "; c\n", "🟦 "),
      joined(tie("term"), 4).map((terms) => `(${terms})`),
    ),
  }));
  assertProperty(fc.property(joined(term, 4), (text) => void expect(tlisp.highlight(text)).toEqual(query(text))));
});

test("an unfinished tLisp list keeps the colours of a finished one", () => {
  expect(tlisp.highlight("(f (g x")).toEqual(tlisp.highlight("(f (g x))").slice(0, -2));
});

test(".llm's highlight gives what its query gives on the whole text, wherever the windows end", async () => {
  const query = await queryOf(llmGrammar);
  const lines = ["<A>", '<B c="d" e>', "</A>", "```", "  ````js x", "~~~", "- ```", "<A b=c>", "x".repeat(3000)];
  const text = joined(fc.constantFrom(...lines.map((line) => `${line}\n`), "<A>", "\r\n"), 100);
  assertProperty(
    fc.property(text, (text) => void expect(llm.highlight(text)).toEqual(query(text))),
    60,
  );
});

test(".llm's highlight gives what its query gives on any mix of markup", async () => {
  const query = await queryOf(llmGrammar);
  const pieces = [
    "<A",
    "<b",
    "</A>",
    "</b>",
    ">",
    "/>",
    " ",
    " c",
    '="d"',
    "='",
    '"',
    "`",
    "```",
    "~~~",
    "js",
    "\n",
    "\n",
    "- ",
  ];
  const agrees = (text) => void expect(llm.highlight(text)).toEqual(query(text));
  assertProperty(fc.property(joined(fc.constantFrom(...pieces), 40), agrees), 1000);
});

test("a tag and a fence that are longer than a window are coloured once, and in full", () => {
  const words = llm.highlight(`<A ${"word ".repeat(30_000)}>`);
  expect([words.length, words.at(-1).end]).toEqual([30_002, 150_004]);
  expect(llm.highlight(`\`\`\`\n${"x\n".repeat(80_000)}\`\`\``).map(({ capture }) => capture)).toEqual([
    "punctuation.delimiter",
    "markup.raw.block",
    "punctuation.delimiter",
  ]);
});

test.each([
  ["DSEL", dsel],
  ["tLisp", tlisp],
  [".llm", llm],
])("parseCst lists every node, and refuses a tree past maxMemory: %s", (_name, { parseCst }) => {
  const lists = (text) => {
    const nodes = parseCst(text);
    expect(Object.keys(nodes)).toHaveLength(nodes.length);
  };
  assertProperty(fc.property(soup, lists), 100);
  expect(() => parseCst("<A>(a)</A>\n".repeat(5000), { maxMemory: 1 })).toThrow(/raise maxMemory/);
  expect(["a"].map(parseCst)).toHaveLength(1);
});

test.each([
  ["DSEL", dsel, "(-> is a b) (-> a (c d e)) (id-> same f) (id-> g) h ; note\n"],
  ["tLisp", tlisp, '(a (b "c") ()) d ; note\n'],
])("parseCst refuses too large a text before it parses, and no text that fits: %s", (_name, { parseCst }, line) => {
  const text = line.repeat(200);
  const megabytes = (parseCst(text).length * NODE_BYTES) / 2 ** 20;
  expect(parseCst(text, { maxMemory: megabytes })).toEqual(parseCst(text));
  const parse = vi.spyOn(Parser.prototype, "parse");
  onTestFinished(() => parse.mockRestore());
  expect(() => parseCst(text, { maxMemory: 0.99 * megabytes })).toThrow(/raise maxMemory/);
  expect(parse).not.toHaveBeenCalled();
});
