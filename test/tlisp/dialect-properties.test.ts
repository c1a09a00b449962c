import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LISP_NAMES } from "../../bindings/tlisp/dialects/names.ts";
import {
  applyFixes,
  check,
  highlight,
  parse,
  repair,
  tokenize,
  toSource,
  validateD3,
} from "../../bindings/tlisp/ready.ts";
import { assertProperty } from "../support/property.ts";

/** For each dialect: its brackets, and terms and comments that hide some. */
const PARTS = {
  scheme: ["()[]", "#\\(", "#\\]", "|a)|", "#| ( |#", "; )\n", "'a"],
  racket: ["()[]{}", "#\\}", '#rx"[("', "#| ( |#", "\n#<<E\n)\nE\n", "; )\n"],
  "common-lisp": ["()", "#\\(", "a\\)", "[", "|(|", "#| ) |#", "; (\n", "#'a"],
  "emacs-lisp": ["()[]", "?(", "?\\]", "?\\C-)", "a\\(", "; )\n"],
  clojure: ["()[]{}", "\\(", "\\}", '#"[)"', "; ]\n", ":k"],
  fennel: ["()[]{}", "; }\n", ":k"],
  janet: ["()[]{}", "# )\n", "``]`}``", ";a"],
  wat: ["()", "(; ( ;)", ";; )\n", "$a"],
  smtlib: ["()", "|;)|", '"\\"', '"""("', "; (\n"],
};
const MARKS = [..."()[]{}\"'`,;#|\\?@^~_ \t\r\na", "#;", "#_", "#|", "|#", "(;", ";)", "#<<", "?\\^", "🟦", "\ud83d"];

const joined = (part, separator) => fc.array(part, { maxLength: 30, size: "max" }).map((it) => it.join(separator));
const isBracket = ({ value }) => /^[()[\]{}]$/.test(value);
const errorsOf = (diagnostics) => diagnostics.filter(({ severity }) => severity === "error");

describe.each(LISP_NAMES)("%s", (dialect) => {
  const [brackets, ...hiders] = PARTS[dialect];
  const bracket = fc.constantFrom(...brackets);
  const term = fc.constantFrom(...hiders, '"a(\\n"', "a", "b", "1", "\n", "\n  ", "\n    ");
  const code = joined(fc.oneof(bracket, term), " ");
  const soup = joined(fc.oneof(term, fc.constantFrom(...MARKS)), "");
  const terms = (text) => tokenize(text, { dialect }).flatMap((token) => (isBracket(token) ? [] : token.value));

  test("a repair balances, and changes only brackets outside strings, characters and comments", () => {
    const holds = (text, nesting) => {
      const result = repair(text, { dialect, nesting });
      const bracketOffsets = tokenize(text, { dialect }).flatMap((token) => (isBracket(token) ? token.i : []));
      for (const { start, end, text: inserted } of result.edits) {
        expect([...inserted].every((it) => brackets.includes(it))).toBe(true);
        for (let at = start; at < end; at++) expect(bracketOffsets).toContain(at);
      }
      expect(terms(result.text)).toEqual(terms(text));
      expect(errorsOf(check(result.text, { dialect }))).toEqual([]);
      expect(repair(result.text, { dialect }).text).toBe(result.text);
      expect(errorsOf(check(applyFixes(text, result.diagnostics), { dialect }))).toEqual([]);
    };
    assertProperty(fc.property(code, fc.boolean(), holds), 60);
  });

  test("no text throws, and a repair of it either balances or changes nothing", () => {
    const holds = (text, recoverParentheses) => {
      const { ast, ok } = parse(text, { dialect, recoverParentheses });
      expect(validateD3(ast)).toEqual({ ok: true });
      toSource(ast);
      highlight(text, { dialect });
      const result = repair(text, { dialect });
      if (ok) expect(result.text).toBe(text);
      if (result.text !== text) expect(errorsOf(result.remaining)).toEqual([]);
      for (const { message } of result.diagnostics) expect(message.isWellFormed()).toBe(true);
    };
    assertProperty(fc.property(soup, fc.constantFrom(true, false, "layout"), holds), 80);
  });
});
