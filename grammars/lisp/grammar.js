/**
 * @file The tokens of nine Lisps
 * @license MIT
 *
 * The first line of the input names a dialect, as in `scheme:`. Tree-sitter lexes only the tokens that are valid in its
 * current state, so that line selects one row of dialects.js. Brackets are not paired here: every text is a valid run
 * of tokens, however it is damaged.
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

import { SPACES } from "../characters.js";
import { DIALECTS } from "./dialects.js";

/** These win even where an atom would be longer: `#'car` is a prefix and an atom. */
const MARKS = ["prefix", "annotation", "datum_comment", "comment"];

/** A pattern starts each of these, and src/scanner.c reads the rest. So the scanner costs nothing on other tokens. */
const SCANNED = {
  bar_comment: { start: /#\|/, kind: "comment" },
  bang_comment: { start: /#![ /\r\n]/, kind: "comment" },
  paren_comment: { start: /\(;/, kind: "comment" },
  here_string: { start: /#<</, kind: "string" },
  long_string: { start: /@?`/, kind: "string" },
};

/** @typedef {GrammarSymbols<string>} Symbols */

export default grammar({
  name: "lisp",

  extras: (_) => [new RegExp(`[${SPACES}]`)],

  externals: ($) => [...Object.keys(SCANNED).map((name) => $[`_${name}_rest`]), $._rest_of_text],

  rules: {
    document: ($) => choice(...Object.entries(DIALECTS).map(([name, row]) => dialect($, name, row))),

    ...Object.fromEntries(Object.entries(SCANNED).flatMap(([name, { start }]) => scannedRules(name, start))),
  },
});

/**
 * @param {Symbols} $
 * @param {string} name
 * @param {Record<string, string[]>} row
 */
function dialect($, name, { scanned = [], ...patterns }) {
  const matched = Object.entries(patterns).map(([kind, sources]) => {
    const spelling = token(prec(MARKS.includes(kind) ? 1 : 0, new RegExp(sources.join("|"))));
    return kind === "separator" ? spelling : alias(spelling, $[kind]);
  });
  const wholeOrCutOff = Object.entries(SCANNED)
    .filter(([rule]) => scanned.includes(rule))
    .flatMap(([rule, { kind }]) => [alias($[rule], $[kind]), alias($[`cut_${rule}`], $[`unclosed_${kind}`])]);
  return seq(new RegExp(`${name}:`), repeat(choice(...matched, ...wholeOrCutOff)));
}

/**
 * @param {string} name
 * @param {RegExp} start
 */
function scannedRules(name, start) {
  const opening = token(prec(1, start));
  return [
    [name, (/** @type {Symbols} */ $) => seq(opening, $[`_${name}_rest`])],
    [`cut_${name}`, (/** @type {Symbols} */ $) => seq(opening, $._rest_of_text)],
  ];
}
