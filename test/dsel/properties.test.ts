import fc from "fast-check";
import { expect, test } from "vitest";
import { applyFixes, parse, parseCst, print, tokenize } from "../../bindings/dsel/ready.ts";
import { WINDOW_LENGTH } from "../../bindings/sexp/reader.ts";
import { assertProperty } from "../support/property.ts";
import { referenceRead, referenceTokens } from "./reference-reader.ts";
import { allThings, anyOptions, anyThings, codes, shapes, soup } from "./support.ts";

const UNLIMITED = { maxRecoveries: Infinity };
const GUESSES_AT_MEANING = ["DOUBLE_QUOTES", "PARENTHESES_IN_LABEL", "PROSE_OUTSIDE_FENCE"];
const inOrder = (faults) => faults.map(([code, offset]) => `${offset} ${code}`).sort();

function expectAgreement(text) {
  const result = parse(text, UNLIMITED);
  const expected = referenceRead(text);
  expect(shapes(result.ast)).toEqual(expected.ast);
  const faults = result.diagnostics.map(({ code, span }) => [code, span.start.offset]);
  expect(inOrder(faults.filter(([code]) => !GUESSES_AT_MEANING.includes(code)))).toEqual(inOrder(expected.faults));
}

test("parse agrees with a plain stack reader on token soup", () => {
  assertProperty(fc.property(soup, expectAgreement), 3000);
});

test("and does so wherever the edge of a window falls", () => {
  const atEdge = (text, shift) => expectAgreement(" ".repeat(WINDOW_LENGTH - (shift % (text.length + 1))) + text);
  assertProperty(fc.property(soup, fc.nat(), atEdge), 500);
});

test("and in lists long enough to be packed", () => {
  const filler = fc.constantFrom("a ".repeat(300), "; c\n".repeat(300), "(-> a b)".repeat(140));
  assertProperty(
    fc.property(soup, filler, soup, (...parts) => expectAgreement(parts.join("\n"))),
    200,
  );
});

test("tokenize agrees with a plain tokenizer on every boundary and label", () => {
  const agrees = (text) => {
    const actual = tokenize(text).tokens.map(({ kind, value, span }) => [
      kind,
      span.start.offset,
      span.end.offset,
      value,
    ]);
    const expected = referenceTokens(text).map(({ kind, start, end, label }) => [
      kind,
      start,
      end,
      label ?? text.slice(start, end),
    ]);
    expect(actual).toEqual(expected);
  };
  assertProperty(fc.property(soup, agrees), 1000);
});

test("no string or option makes recover mode throw, and every result is well formed", () => {
  const isWellFormed = (text, options) => {
    const result = parse(text, options);
    const ids = allThings(result.ast).map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
    const starts = result.diagnostics.map(({ span }) => span.start.offset);
    expect(starts).toEqual(starts.toSorted((a, b) => a - b));
    expect(result.ok).toBe(result.diagnostics.every(({ severity }) => severity === "warning"));
    expect(parse(text, options).ast).toEqual(result.ast);
  };
  assertProperty(fc.property(fc.oneof(soup, soup, fc.string({ unit: "binary" })), anyOptions, isWellFormed), 1500);
});

test("an ERROR or MISSING node implies an error, and an error implies one or a node that names the slip", () => {
  const matches = (text) => {
    const isSuspect = ({ type, isMissing }) =>
      isMissing || ["ERROR", "misplaced_head", "unterminated_label"].includes(type);
    expect(parse(text).ok).toBe(!parseCst(text).some(isSuspect));
  };
  assertProperty(fc.property(soup, matches), 1500);
});

test("print round-trips any Things with any labels, without a warning", () => {
  const roundTrips = (things) => {
    const result = parse(new TextDecoder("utf-8", { ignoreBOM: true }).decode(new TextEncoder().encode(print(things))));
    expect(result.diagnostics).toEqual([]);
    expect(shapes(result.ast)).toEqual(shapes(things));
  };
  assertProperty(fc.property(anyThings, roundTrips), 1000);
});

test("every proper prefix of a valid document is valid or incomplete", () => {
  const prefixesHold = (things) => {
    const text = print(things);
    for (let end = 0; end < text.length; end++) {
      const { ok, incomplete } = parse(text.slice(0, end));
      expect(incomplete, JSON.stringify(text.slice(0, end))).toBe(!ok);
    }
  };
  assertProperty(fc.property(anyThings, prefixesHold), 60);
});

test.each([true, "layout"])("the fixes balance any text (recoverParentheses: %s)", (recoverParentheses) => {
  const balances = (text) => {
    fc.pre(!codes(parse(text, UNLIMITED)).includes("UNTERMINATED_LABEL"));
    const { diagnostics } = parse(text, { ...UNLIMITED, recoverParentheses });
    const fixed = applyFixes(
      text,
      diagnostics.filter(({ code }) => code.endsWith("_PAREN")),
    );
    expect(codes(parse(fixed)).filter((code) => code.endsWith("_PAREN"))).toEqual([]);
    expect(shapes(parse(fixed).ast)).toEqual(shapes(parse(text, { ...UNLIMITED, recoverParentheses: "layout" }).ast));
  };
  assertProperty(fc.property(soup, balances), 1000);
});
