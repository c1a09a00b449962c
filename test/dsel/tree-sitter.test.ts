import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { Parser, Query } from "web-tree-sitter";
import { dsel, grammar } from "../../bindings/dsel/dialect.ts";
import { getLanguage, highlight, parse, parseCst, print, queries } from "../../bindings/dsel/ready.ts";
import { queryHighlights } from "../../bindings/wasm/highlight.ts";
import { assertProperty } from "../support/property.ts";
import { anyThings, arrow, box, codes, shapes } from "./support.ts";

/** The most stack versions that Tree-sitter held at once, by its own log. */
function mostVersions(text) {
  const parser = new Parser().setLanguage(getLanguage());
  const counts = [];
  parser.setLogger((message) => counts.push(Number(/version_count:(\d+)/.exec(message)?.[1] ?? 0)));
  const tree = parser.parse(text);
  expect(tree.rootNode.hasError).toBe(false);
  tree.delete();
  parser.delete();
  return Math.max(...counts);
}

test("the parser forks on an arrow's first label, and not on a box's", () => {
  expect(mostVersions("(-> is_a square rectangle)")).toBe(2);
  expect(mostVersions("(is_a square rectangle)")).toBe(1);
});

test("a valid list has the form that Tree-sitter gave it, and the wrapper's rules judge only a broken one", () => {
  const recoverForm = vi.spyOn(dsel, "recoverForm");
  onTestFinished(() => recoverForm.mockRestore());
  const { ast } = parse("(-> l a b) (-> a b) (p (-> a b))");
  expect(shapes(ast)).toEqual([arrow("l", "a", "b"), arrow(null, "a", "b"), box("p", arrow(null, "a", "b"))]);
  expect(parse("(id-> l a) (id-> a)").ast.map(({ label }) => label)).toEqual(["l", null]);
  expect(recoverForm).not.toHaveBeenCalled();

  expect(shapes(parse("(-> l a b").ast)).toEqual([arrow("l", "a", "b")]);
  expect(recoverForm).toHaveBeenCalled();
});

test("a MISSING node becomes a diagnostic", () => {
  const text = "(-> is_a square rectangle";
  expect(parseCst(text).filter(({ isMissing }) => isMissing)).toMatchObject([{ type: ")", start: text.length }]);
  expect(codes(parse(text))).toEqual(["MISSING_CLOSE_PAREN"]);
});

test.each([
  ["(a b))", [box("a", "b")], ["EXTRA_CLOSE_PAREN"]],
  ["(-> l a b c d)", [arrow("l", "a", "b")], ["EXTRA_ARGUMENTS"]],
  ["(a (b c", [box("a", box("b", "c"))], ["MISSING_CLOSE_PAREN", "MISSING_CLOSE_PAREN"]],
])("the ERROR node in %j becomes diagnostics and Things", (text, things, expected) => {
  expect(parseCst(text).map(({ type }) => type)).toContain("ERROR");
  expect(codes(parse(text))).toEqual(expected);
  expect(shapes(parse(text).ast)).toEqual(things);
});

test("the language and the queries work with a parser of one's own", () => {
  const tree = new Parser().setLanguage(getLanguage()).parse("(shapes square)");
  const captures = new Query(getLanguage(), queries.tags).captures(tree.rootNode);
  expect(captures.filter(({ name }) => name === "name").map(({ node }) => node.text)).toEqual(["shapes", "square"]);
});

test("on text without ERROR nodes, highlight gives what the query itself gives", () => {
  const agrees = (things, tail) => {
    const text = print(things) + tail;
    expect(highlight(text)).toEqual(queryHighlights(grammar, text));
  };
  assertProperty(fc.property(anyThings, fc.constantFrom("", "; c", "(a -> b id->)", "```js", "`open"), agrees));
});
