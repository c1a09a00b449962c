import { expect, test } from "vitest";
import { highlight, parse, print, quoteLabel, tokenize, walk } from "../../bindings/dsel/ready.ts";
import { codes } from "./support.ts";

test.each([
  ["square", "square"],
  ["a->b", "a->b"],
  ["a;b", "a;b"],
  ["C:\\dir", "C:\\dir"],
  ["", "``"],
  ["->", "`->`"],
  [";a", "`;a`"],
  ['"a"', '`"a"`'],
  ["big (square)", "`big (square)`"],
  ["a`b\\\n(c", "`a\\`b\\\\\\n(c`"],
  ["\x1b[0m", "`\\u001b[0m`"],
])("quoteLabel(%j) is %s", (label, spelling) => expect(quoteLabel(label)).toBe(spelling));

test("print puts each top-level term on a line", () => {
  const { ast } = parse("a (b  `c`\n d) (-> e f) (id-> g (h))");
  expect(print(ast)).toBe("a\n(b c d)\n(-> e f)\n(id-> g (h))\n");
});

test("print refuses what is not a tree of Things", () => {
  const cyclic = { kind: "box", id: "", label: "a", items: [] };
  cyclic.items.push(cyclic);
  expect(() => print([cyclic])).toThrow(/contains itself/);
  expect(() => print([{ kind: "box", label: "a" }])).toThrow(/a box with items/);
  expect(() => print(parse("a"))).toThrow(/must be an array/);
});

test("walk goes in source order and visits a self-loop's endpoint once", () => {
  const visits = [];
  walk(parse("(a (id-> l b) c) d").ast, (thing, parent, depth) => visits.push([thing.label, parent?.label, depth]));
  expect(visits).toEqual([
    ["a", undefined, 0],
    ["l", "a", 1],
    ["b", "l", 2],
    ["c", "a", 1],
    ["d", undefined, 0],
  ]);
});

test("tokenize reports the faults inside tokens, and not how they nest", () => {
  const result = tokenize(") (-> `a\\tb` ; c\n``` `\\d");
  expect(result.tokens.map(({ kind, text, value }) => [kind, text, value])).toEqual([
    [")", ")", ")"],
    ["(", "(", "("],
    ["->", "->", "->"],
    ["label", "`a\\tb`", "a\tb"],
    ["comment", "; c", "; c"],
    ["fence", "```", "```"],
    ["label", "`\\d", "\\d"],
  ]);
  expect(codes(result)).toEqual(["CODE_FENCE", "UNTERMINATED_LABEL", "UNKNOWN_ESCAPE"]);
});

test("an unfinished list is highlighted like a finished one", () => {
  const text = "(a (-> l b `c";
  expect(highlight(text).map(({ start, end, capture }) => `${text.slice(start, end)} ${capture}`)).toEqual([
    "( punctuation.bracket",
    "a type",
    "( punctuation.bracket",
    "-> operator",
    "l function",
    "b variable",
    "`c error",
  ]);
});
