import fc from "fast-check";
import { expect, test } from "vitest";
import { applyFixes, createDocument, parse, print, repair } from "../../bindings/dsel/ready.ts";
import { assertProperty } from "../support/property.ts";
import { anyThings, soup } from "./support.ts";

const check = (text) => parse(text, { recoverParentheses: "layout", maxRecoveries: Infinity }).diagnostics;
const countErrors = (diagnostics) => diagnostics.filter(({ severity }) => severity === "error").length;

test("repair gives the text, the faults that it had and those that are left", () => {
  const text = '(-> "big square" shape\n(-> a)';
  expect(repair(text)).toEqual({
    text: "(-> `big square` shape)\n(-> a)",
    diagnostics: check(text),
    remaining: check("(-> `big square` shape)\n(-> a)"),
    sure: true,
  });
});

test("a repair is not sure where another is as good", () => {
  expect(repair("(a (b c)) d)").sure).toBe(false);
  expect(repair("(a\n  (b c))\n  d)")).toMatchObject({ text: "(a\n  (b c)\n  d)", sure: true });
});

test("repairing valid text changes nothing", () => {
  assertProperty(fc.property(anyThings.map(print), (text) => repair(text).text === text));
});

test("a repair adds no error, a second one changes nothing, and every message is well-formed", () => {
  const holds = (text) => {
    const { text: once, diagnostics } = repair(text);
    expect(countErrors(check(once))).toBeLessThanOrEqual(countErrors(diagnostics));
    expect(repair(once).text).toBe(once);
    for (const { message, fix } of diagnostics) expect((message + fix?.title).isWellFormed()).toBe(true);
  };
  assertProperty(fc.property(soup, holds), 500);
});

test("nor does one round of applyFixes add an error", () => {
  const holds = (text) => countErrors(check(applyFixes(text, check(text)))) <= countErrors(check(text));
  assertProperty(fc.property(soup, holds), 1000);
});

test.each(["(a b)", "(id-> a) (b `c"])("a result for %j survives structuredClone, less its method", (text) => {
  for (const result of [parse(text), createDocument(text).result]) {
    const { ast, diagnostics, ok, incomplete } = result;
    expect(structuredClone(result)).toEqual({ ast, diagnostics, ok, incomplete });
  }
});
