import fc from "fast-check";
import readSExpression from "s-expression";
import { expect, test } from "vitest";
import { WINDOW_LENGTH } from "../../bindings/sexp/reader.ts";
import { lex } from "../../bindings/tlisp/dialects/lexer.ts";
import {
  check,
  d3ToString,
  parseToD3,
  toHeadLabeled,
  tokenize,
  toSource,
  validateD3,
  visit,
} from "../../bindings/tlisp/ready.ts";
import { readData, skipWithoutData } from "../support/data.ts";
import { assertProperty } from "../support/property.ts";
import { plainTokens, SEXP_FILES } from "../support/s-expressions.ts";

const FRAGMENTS = [...'(()))  \n\r\t;""\\ab`\0', "list", "€rror", "☺", "🟦", "\ud83d", "\u00a0", "\n  "];
const soup = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 40, size: "max" }).map((parts) => parts.join(""));
const anyText = fc.oneof(
  soup,
  soup,
  fc.string({ unit: "binary" }).map((text) => text.replaceAll("\u0085", "")),
);
const anyOptions = fc.record({ preferErrorNodes: fc.boolean(), recoverParentheses: fc.constantFrom(true, "layout") });

const withoutOffsets = (node) => JSON.stringify(node, (key, value) => (key === "i" ? undefined : value));

function deepFreeze(value) {
  for (const member of Object.values(value)) if (typeof member === "object") deepFreeze(member);
  return Object.freeze(value);
}

test("tokenize agrees with a plain tokenizer, wherever the edge of a window falls", () => {
  const agrees = (text, shift) => {
    const padded = " ".repeat(shift < 40 ? WINDOW_LENGTH - shift : 0) + text;
    expect(tokenize(padded)).toEqual(plainTokens(padded));
  };
  assertProperty(fc.property(anyText, fc.nat(120), agrees), 2000);
});

test("repair cuts a plain text into the same tokens, unless a quote is never closed", () => {
  const agrees = (text) => {
    fc.pre(check(text).every(({ code }) => code !== "UNCLOSED_STRING"));
    const tokens = lex(text, "plain");
    const listed = Array.from({ length: tokens.count }, (_, at) => ({
      value: tokens.spelling(at),
      i: tokens.start(at),
    }));
    expect(listed.filter((_, at) => tokens.kind(at) !== "comment")).toEqual(tokenize(text));
  };
  assertProperty(fc.property(anyText, agrees), 1000);
});

test("any string parses, validates and loses no token", () => {
  const holds = (text, options) => {
    const root = parseToD3(text, options);
    expect(validateD3(root)).toEqual({ ok: true });
    const inTree = [];
    visit(root, ({ meta }) => meta?.token && inTree.push(meta.token));
    const isKept = ({ value }) => value !== ")";
    expect(inTree.filter(isKept)).toEqual(tokenize(text).filter(isKept));
  };
  assertProperty(fc.property(anyText, anyOptions, holds), 1500);
});

test("toSource gives back every token, and parses to the same tree", () => {
  const roundTrips = (text) => {
    const root = parseToD3(text);
    const values = (source) => tokenize(source).map(({ value }) => value);
    expect(values(toSource(root))).toEqual(values(text));
    expect(withoutOffsets(parseToD3(toSource(root)))).toBe(withoutOffsets(root));
    expect(toSource(toHeadLabeled(root))).toBe(toSource(root));
  };
  assertProperty(fc.property(anyText, roundTrips), 1500);
});

test("there is one error for each error node", () => {
  const matches = (text, { recoverParentheses }) => {
    let errors = 0;
    visit(parseToD3(text, { recoverParentheses }), ({ meta }) => meta?.reason && errors++);
    expect(check(text, { recoverParentheses }).filter(({ severity }) => severity === "error")).toHaveLength(errors);
  };
  assertProperty(fc.property(soup, anyOptions, matches));
});

test("no function changes its input, and toHeadLabeled shares nothing with it", () => {
  const holds = (text, options, removeHeadFromChildren) => {
    const root = deepFreeze(parseToD3(text, Object.freeze(options)));
    for (const use of [d3ToString, toSource, validateD3]) use(root);
    const labelled = toHeadLabeled(root, { removeHeadFromChildren });
    visit(labelled, (node) =>
      expect([node, node.children, node.meta ?? {}, node.meta?.token ?? {}].some(Object.isFrozen)).toBe(false),
    );
    expect(toHeadLabeled(deepFreeze(labelled))).toEqual(labelled);
  };
  assertProperty(fc.property(soup, anyOptions, fc.boolean(), holds));
});

test.for(SEXP_FILES)("%s has no error node, and agrees with the s-expression package", (file, context) => {
  skipWithoutData(context);
  const text = readData(`sexp/${file}`);
  const root = parseToD3(text);
  expect(check(text)).toEqual([]);
  expect(withoutOffsets(parseToD3(toSource(root))) === withoutOffsets(root)).toBe(true);

  // That reader has no comments, and resolves escapes, so strings are compared without their backslashes.
  const bare = (string) => `"${string.replace(/\\./gs, "").replace(/["\\\n\r\t\f\b]/g, "")}`;
  const ours = ({ name, children, meta }) =>
    meta?.token.value === "(" || !meta ? children.map(ours) : name[0] === '"' ? bare(name) : name;
  const theirs = (value) =>
    Array.isArray(value) ? value.map(theirs) : value instanceof String ? bare(String(value)) : value;
  const withoutComments = text.replace(/"(?:[^"\\]|\\.)*"|;.*/g, (token) => (token[0] === ";" ? "" : token));
  expect(JSON.stringify(ours(root)) === JSON.stringify(theirs(readSExpression(`(${withoutComments})`)))).toBe(true);
});
