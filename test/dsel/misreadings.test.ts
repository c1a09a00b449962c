// Text that is valid DSEL, but does not say what its writer meant.

import { describe, expect, test } from "vitest";
import { applyFixes, format, parse, repair } from "../../bindings/dsel/ready.ts";
import { arrow, box, codes, shapes, sliceOf } from "./support.ts";

const fixed = (text) => applyFixes(text, parse(text).diagnostics);

describe("parentheses in a label", () => {
  test("the Things stay, with a warning on what looks like one name", () => {
    const text = "(-> day(t) report)";
    const { ast, ok, diagnostics } = parse(text);
    expect(shapes(ast)).toEqual([arrow("day", box("t"), "report")]);
    expect(ok).toBe(true);
    expect(diagnostics.map(({ code, span }) => [code, sliceOf(text, span)])).toEqual([
      ["PARENTHESES_IN_LABEL", "day(t)"],
    ]);
  });

  test.each([
    ["(-> day(t) report)", "(-> `day(t)` report)"],
    ["(-> report day(t))", "(-> report `day(t)`)"],
    ["(-> f(x, y) g(h(x)))", "(-> `f(x, y)` `g(h(x))`)"],
    ["(-> Paris(the capital) France)", "(-> `Paris(the capital)` France)"],
    ["(calls main() f(x))", "(calls `main()` `f(x)`)"],
    ["(f(x) a b)", "(`f(x)` a b)"],
  ])("%j becomes %j", (text, expected) => expect(fixed(text)).toBe(expected));

  test.each([
    "(a(b c))",
    "(a(b))",
    "(a(b)(c))",
    "(->(a)(b))",
    "(-> a(b))",
    "(-> l a(b c))",
    "(x a(b c)d(e)f)",
    "(a(b c) d)",
  ])("%j is only written tightly", (text) => expect(codes(parse(text))).toEqual([]));

  test.each(["(-> day(t) report)\n", '(x "f(y) z")\n'])("formatting %j does not hide its warning", (text) => {
    expect(format(text)).toBe(text);
    expect(codes(parse(format(text, { lineWidth: 1 })))).toEqual(codes(parse(text)));
  });
});

describe("double quotes", () => {
  test.each([
    [String.raw`(-> "say \"hi\"" b)`, '(-> `say "hi"` b)'],
    [String.raw`(x "a \" b" "c")`, '(x `a " b` `c`)'],
    [String.raw`(x "C:\dir\" b)`, "(x `C:\\\\dir\\\\` b)"],
  ])("%s becomes %s", (text, expected) => {
    expect(codes(parse(text))[0]).toBe("DOUBLE_QUOTES");
    expect(fixed(text)).toBe(expected);
  });

  test("there is no fix where the arrow would lose an endpoint", () => {
    expect(parse('(-> "a b")').diagnostics).toMatchObject([{ code: "DOUBLE_QUOTES" }]);
    expect(fixed('(-> "a b")')).toBe('(-> "a b")');
  });
});

test("white space before a box's label does not decide whether it is warned of, so formatting settles at once", () => {
  expect(format("(\nf(x))")).toBe(format("(f(x))"));
});

describe("prose around a fence", () => {
  const reply = "Sure! Here it is:\n\n```dsel\n(-> a b)\nc\n```\nDone.\n";

  test("its words are still atoms, with a warning on each stretch", () => {
    const { ast, ok, diagnostics } = parse(reply);
    expect(ast).toHaveLength(7);
    expect(ok).toBe(true);
    const prose = diagnostics.filter(({ code }) => code === "PROSE_OUTSIDE_FENCE");
    expect(prose.map(({ span }) => sliceOf(reply, span))).toEqual(["Sure! Here it is:", "Done."]);
    expect(fixed(reply)).toBe("; Sure! Here it is:\n\n(-> a b)\nc\n; Done.\n");
  });

  test("formatting keeps its lines, and so its warning", () => {
    const text = 'Here it is (as "you said"):\n```dsel\n(-> a b)\n```\nAll done; bye.\n';
    expect(format(text.replace("a b", "a\n b"))).toBe(text);
  });

  test.each([
    ["Here:\r\n```\r\n(a)\r\n```\r\nand\r\n```\r\n(b)\r\n```", "; Here:\r\n(a)\r\n; and\r\n(b)\r\n"],
    ["Cut off:\n```dsel\n(a b", "; Cut off:\n(a b)"],
    ["```\n(a)\n```\nSee `big\r\nsquare` above.", "(a)\n; See `big\r\n; square` above."],
    ["(a)\n```\nThe prompt had the first fence.", "(a)\n; The prompt had the first fence."],
    ["```\n(-> a b\n```\nDone.", "(-> a b)\n; Done."],
    ["```\n(a)\n```\n1) a -> b (as you\nasked)", "(a)\n; 1) a -> b (as you\n; asked)"],
    ["(x\n  y)\n; A note.\n```\n(a)\n```\n(z)", "(x\n  y)\n; A note.\n(a)\n(z)"],
    ["Here: ```(a b)```", "Here: (a b)"],
    ["a\nb\n```\n", "a\nb\n"],
  ])("%j is repaired as %j", (text, expected) => expect(repair(text).text).toBe(expected));
});
