import { describe, expect, test } from "vitest";
import { parse, print, tokenize, walk } from "../../bindings/dsel/ready.ts";
import { atom, box, codes, shapes } from "./support.ts";

const places = ({ diagnostics }) => diagnostics.map(({ code, span }) => [code, span.start.offset]);

describe("recoverParentheses: false", () => {
  test.each([
    ["(a) b) (c))", ["EXTRA_CLOSE_PAREN", 5]],
    ["(a) b (c (d (e)", ["MISSING_CLOSE_PAREN", 6]],
  ])("%j keeps the terms before the first fault", (text, fault) => {
    const result = parse(text, { recoverParentheses: false });
    expect(shapes(result.ast)).toEqual([box("a"), atom("b")]);
    expect(places(result)).toEqual([fault]);
  });
});

describe("maxRecoveries", () => {
  test("allows fifty by default", () => {
    expect(parse("a) ".repeat(50)).ast).toHaveLength(50);
    expect(codes(parse("a) ".repeat(50)))).not.toContain("RECOVERY_LIMIT");
    const result = parse("a) ".repeat(60));
    expect(result.ast).toHaveLength(51);
    expect(places(result).slice(49)).toEqual([
      ["EXTRA_CLOSE_PAREN", 148],
      ["RECOVERY_LIMIT", 151],
    ]);
  });

  test("counts dropped and inserted parentheses together", () => {
    const result = parse("a) (b (c", { maxRecoveries: 2 });
    expect(shapes(result.ast)).toEqual([atom("a")]);
    expect(places(result)).toEqual([
      ["EXTRA_CLOSE_PAREN", 1],
      ["MISSING_CLOSE_PAREN", 3],
      ["RECOVERY_LIMIT", 6],
    ]);
  });

  test("counts layout repairs too", () => {
    const result = parse("(a\n(b\n(c\n(d)", { recoverParentheses: "layout", maxRecoveries: 2 });
    expect(shapes(result.ast)).toEqual([box("a"), box("b")]);
    expect(places(result).at(-1)).toEqual(["RECOVERY_LIMIT", 6]);
  });
});

describe("limits", () => {
  test("maxDepth keeps the terms before the one that is too deep", () => {
    expect(parse("(a (b))", { maxDepth: 2 }).ok).toBe(true);
    const result = parse("x (a (b (c))) y", { maxDepth: 2 });
    expect(shapes(result.ast)).toEqual([atom("x")]);
    expect(places(result)).toEqual([["LIMIT_EXCEEDED", 8]]);
  });

  test("maxLength reads nothing of a longer text", () => {
    expect(parse("(a b)", { maxLength: 5 }).ok).toBe(true);
    expect(parse("(a b) ", { maxLength: 5 })).toMatchObject({
      ast: [],
      ok: false,
      diagnostics: [{ code: "LIMIT_EXCEEDED" }],
    });
  });

  test.each([
    ["depth", "(".repeat(2e7)],
    ["length", "a ".repeat(2e7)],
  ])("after a refusal at the default %s the next parse works", (_limit, text) => {
    expect(codes(parse(text))).toEqual(["LIMIT_EXCEEDED"]);
    expect(shapes(parse("(a b)").ast)).toEqual([box("a", "b")]);
  });
});

describe("size", () => {
  test.each([
    ["boxes", "(a ", ")"],
    ["labelled arrows", "(-> l ", " b)"],
    ["arrows", "(-> a ", ")"],
    ["self-loops", "(id-> ", ")"],
  ])("%s nest 10,000 deep", (_name, open, close) => {
    const text = `${open.repeat(10_000)}x${close.repeat(10_000)}\n`;
    const result = parse(text);
    let deepest = 0;
    walk(result.ast, (_thing, _parent, depth) => {
      deepest = Math.max(deepest, depth);
    });
    expect([result.ok, deepest]).toEqual([true, 10_000]);
    expect(print(result.ast)).toBe(text);
    expect(result.spanOf(result.ast[0]).end.offset).toBe(text.length - 1);
    expect(parse(open.repeat(10_000), { maxRecoveries: Infinity }).ast).toHaveLength(1);
  });

  test("a million siblings", () => {
    const text = `(all${" a".repeat(1e6)})\n`;
    const { ast, ok } = parse(text);
    expect([ok, ast[0].items.length]).toEqual([true, 1e6]);
    expect(print(ast) === text).toBe(true);
  });

  test("20 MB", () => {
    const line = "(-> depends_on `the billing service` the_customer_database)\n";
    const count = Math.ceil(2e7 / line.length);
    const { ast, ok } = parse(line.repeat(count));
    expect([ok, ast.length]).toEqual([true, count]);
  });

  test("only the first million faults are listed, and the Things are whole", () => {
    const { ast, diagnostics } = parse(`\`${"\\q".repeat(1_000_005)}\` last`);
    expect([diagnostics.length, diagnostics.at(-1).code, ast[1].label]).toEqual([1_000_001, "LIMIT_EXCEEDED", "last"]);
  });

  test("one label of 5 MB", () => {
    const label = "word (and)\nline ".repeat(320_000);
    expect(parse(`(\`${label}\` b)`).ast[0].label === label).toBe(true);
  });
});

describe("wrong arguments", () => {
  test.each([
    [() => parse(undefined), /text must be a string, but got undefined/],
    [() => parse(Buffer.from("a")), /bytes \(decode them first\)/],
    [() => tokenize(1), /text must be a string/],
    [() => parse("a", null), /options must be an object/],
    [() => parse("a", { mode: "lenient" }), /mode must be one of "recover", "strict"/],
    [() => parse("a", { recoverParentheses: "yes" }), /recoverParentheses must be one of true, false, "layout"/],
    [() => parse("a", { maxDepth: -1 }), /maxDepth must be a whole number/],
    [() => parse("a", { maxRecoveries: Number.NaN }), /maxRecoveries must be a whole number/],
  ])("%s says what is wrong", (call, message) => expect(call).toThrow(message));
});
