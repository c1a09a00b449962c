import { describe, expect, test } from "vitest";
import { parse, tokenize } from "../../bindings/dsel/ready.ts";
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
