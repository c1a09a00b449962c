/**
 * @file The tokens of nine Lisps, and of plain S-expressions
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

const RUN_LENGTH = 5;

/**
 * Tree-sitter's cost is mostly per token, so closers that touch, as in `)))`, are one node, which the wrapper splits. That
 * makes lexing a tenth faster. The bound lets the wrapper stop early in an endless run.
 */
const CLOSERS_PER_NODE = 8;

/** Each kind that a run names multiplies its productions, so the others share one rule. */
const COMMON = ["opener", "closer", "atom"];

/** @typedef {GrammarSymbols<string>} Symbols */

export default grammar({
  name: "lisp",

  extras: (_) => [new RegExp(`[${SPACES}]`)],

  externals: ($) => [...Object.keys(SCANNED).map((name) => $[`_${name}_rest`]), $._rest_of_text],

  rules: {
    document: ($) => choice(...Object.keys(DIALECTS).map((name) => wholeText($, name))),

    ...Object.fromEntries(Object.keys(DIALECTS).flatMap(dialectRules)),

    ...Object.fromEntries(Object.entries(SCANNED).flatMap(([name, { start }]) => scannedRules(name, start))),
  },
});

/** @param {string} name */
function ruleName(name, part = "") {
  return `_${name.replaceAll("-", "_")}_${part}`;
}

/**
 * Much of a parse is spent on making nodes, and `repeat` makes two for each token. These rules make one for each
 * RUN_LENGTH tokens, which takes a third off the time.
 *
 * @param {string} name
 */
function dialectRules(name) {
  /** @param {Symbols} $ */
  const run = ($) => {
    const next = anyToken($, name);
    return choice(new RegExp(`${name}:`), seq($[ruleName(name, "run")], ...Array(RUN_LENGTH).fill(next)));
  };
  /** @param {Symbols} $ */
  const rare = ($) =>
    choice(
      ...spellings($, name)
        .filter(({ kind }) => !COMMON.includes(kind))
        .map(({ rule }) => rule),
    );
  return [
    [ruleName(name, "run"), run],
    [ruleName(name, "rare"), rare],
  ];
}

/**
 * A dialect's whole text: its run, and the tokens that are left over.
 *
 * @param {Symbols} $
 * @param {string} name
 */
function wholeText($, name) {
  const next = anyToken($, name);
  const rests = Array.from({ length: RUN_LENGTH }, (_, length) => seq(...Array(length).fill(next)));
  return seq($[ruleName(name, "run")], choice(...rests));
}

/**
 * @param {Symbols} $
 * @param {string} name
 */
function anyToken($, name) {
  const common = spellings($, name).filter(({ kind }) => COMMON.includes(kind));
  return choice(...common.map(({ rule }) => rule), $[ruleName(name, "rare")]);
}

/**
 * @param {Symbols} $
 * @param {string} name
 */
function spellings($, name) {
  const { scanned = [], ...patterns } = DIALECTS[name];
  const matched = Object.entries(patterns).map(([kind, sources]) => {
    const once = sources.join("|");
    const pattern = kind === "closer" ? `(${once}){1,${CLOSERS_PER_NODE}}` : once;
    const spelling = token(prec(MARKS.includes(kind) ? 1 : 0, new RegExp(pattern)));
    return { kind, rule: kind === "separator" ? spelling : alias(spelling, $[kind]) };
  });
  const wholeOrCutOff = Object.entries(SCANNED)
    .filter(([rule]) => scanned.includes(rule))
    .flatMap(([rule, { kind }]) => [alias($[rule], $[kind]), alias($[`cut_${rule}`], $[`unclosed_${kind}`])]);
  return [...matched, ...wholeOrCutOff.map((rule) => ({ kind: "scanned", rule }))];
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
