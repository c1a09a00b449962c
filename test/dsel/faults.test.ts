import { describe, expect, test } from "vitest";
import { applyFixes, ParseError, parse } from "../../bindings/dsel/ready.ts";
import { arrow, atom, box, codes, loop, shapes, sliceOf } from "./support.ts";

const MISSING = "<missing>";

// Source, what it is recovered as, then each diagnostic as [code, the text of its span].
const ERRORS = [
  ["(a b))", [box("a", "b")], ["EXTRA_CLOSE_PAREN", ")"]],
  ["(a (b c", [box("a", box("b", "c"))], ["MISSING_CLOSE_PAREN", "("], ["MISSING_CLOSE_PAREN", "("]],
  ["(-> a)", [arrow(null, "a", MISSING)], ["MISSING_ENDPOINT", "(-> a)"]],
  ["(->)", [arrow(null, MISSING, MISSING)], ["MISSING_ENDPOINT", "(->)"]],
  ["(id->)", [loop(null, MISSING)], ["MISSING_ENDPOINT", "(id->)"]],
  ["(-> l a b c d)", [arrow("l", "a", "b")], ["EXTRA_ARGUMENTS", "c d"]],
  ["(id-> l a b)", [loop("l", "a")], ["EXTRA_ARGUMENTS", "b"]],
  ["(-> (x) a b)", [arrow(null, box("x"), "a")], ["EXTRA_ARGUMENTS", "b"]],
  ["()", [box(MISSING)], ["MISSING_LABEL", "()"]],
  ["((a) b)", [box(MISSING, box("a"), "b")], ["MISSING_LABEL", "("]],
  ["(a -> b)", [box("a", "->", "b")], ["RESERVED_WORD", "->"]],
  ["id->", [atom("id->")], ["RESERVED_WORD", "id->"]],
  ["`abc ", [atom("abc")], ["UNTERMINATED_LABEL", "`abc"]],
  ["`a\nb \n  (c `d`)", [atom("a\nb"), box("c", "d")], ["UNTERMINATED_LABEL", "`a\nb"]],
];
const WARNINGS = [
  ["`C:\\dir`", [atom("C:\\dir")], ["UNKNOWN_ESCAPE", "\\d"]],
  ["`\\u{110000}`", [atom("\\u{110000}")], ["UNKNOWN_ESCAPE", "\\u{110000}"]],
  ['"big square"', [atom('"big'), atom('square"')], ["DOUBLE_QUOTES", '"big square"']],
  ["```dsel\n(a)\n```", [box("a")], ["CODE_FENCE", "```dsel"], ["CODE_FENCE", "```"]],
];

function expectRecovery(severity, text, things, faults) {
  const { ast, diagnostics, ok } = parse(text);
  expect(shapes(ast)).toEqual(things);
  expect(diagnostics.map((each) => [each.code, sliceOf(text, each.span), each.severity])).toEqual(
    faults.map((fault) => [...fault, severity]),
  );
  expect(ok).toBe(severity === "warning");
}

test.each(ERRORS)("%j is an error, and throws in strict mode", (text, things, ...faults) => {
  expectRecovery("error", text, things, faults);
  expect(() => parse(text, { mode: "strict" })).toThrow(ParseError);
});

test.each(WARNINGS)("%j is a warning, and passes strict mode", (text, things, ...faults) => {
  expectRecovery("warning", text, things, faults);
  expect(shapes(parse(text, { mode: "strict" }).ast)).toEqual(things);
});

test("each unclosed list is reported at its own opener", () => {
  expect(parse("(a\n  (b c").diagnostics.map(({ span }) => span.start)).toEqual([
    { offset: 0, line: 1, column: 1 },
    { offset: 5, line: 2, column: 3 },
  ]);
});

test("a ParseError carries every diagnostic and locates the first error", () => {
  const text = "```\n(-> a) ()";
  expect(() => parse(text, { mode: "strict" })).toThrow(
    expect.objectContaining({
      name: "ParseError",
      message: expect.stringMatching(/^2:1: An arrow needs .* \(and 1 more error\)$/),
      diagnostics: parse(text).diagnostics,
    }),
  );
});

test.each(['5" nail', '"open', '(a "b) (c" d)'])("%j is not taken for a quoted phrase", (text) => {
  expect(codes(parse(text))).toEqual([]);
});

describe("fixes", () => {
  test.each([
    ["(a b))", "(a b)"],
    ["a)b", "a b"],
    ["(a (b c ; note", "(a (b c)) ; note"],
    ["(a -> b)", "(-> a b)"],
    ["((x y) -> (z))", "(-> (x y) (z))"],
    ["`abc  ", "`abc`  "],
    ["`abc\\", "`abc\\\\`"],
    ["(-> a `b (c))\n(d)", "(-> a `b (c)`)\n(d)"],
    ["(a `b", "(a `b`)"],
    ["`C:\\dir`", "`C:\\\\dir`"],
    ['(x "big square" "f(y) z" "")', "(x `big square` `f(y) z` ``)"],
    ["```dsel\r\n(a)\r\n```\r\n", "(a)\r\n"],
  ])("%j becomes %j", (text, fixed) => {
    expect(applyFixes(text, parse(text).diagnostics)).toBe(fixed);
    expect(parse(fixed).diagnostics).toEqual([]);
  });

  test.each(["(-> a)", "(-> l a b c)", "()", "(a -> b -> c)"])("%j has none, since any would be a guess", (text) => {
    expect(applyFixes(text, parse(text).diagnostics)).toBe(text);
  });
});

describe("incomplete", () => {
  test.each([
    "(",
    "(a (b",
    "(->",
    "(-> a",
    "(-> l a b",
    "(id->",
    "`ab",
    "(a `b \n",
    "(a ->",
    "```\n(a",
    "(a ".repeat(60),
  ])("%j is unfinished", (text) => expect(parse(text).incomplete).toBe(true));

  test.each(["", "(a)", ")", "(a)) (b", "((", "(-> a) (b", "(-> l a b c", "(-> (x) a b", "(a -> ", "`a\n(b"])(
    "%j is whole or wrong",
    (text) => expect(parse(text).incomplete).toBe(false),
  );
});
