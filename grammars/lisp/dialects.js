// @ts-check

// How each Lisp cuts its text into tokens. A dialect is one row: for each kind of token, the patterns that spell it.
//
//   opener, closer    A bracket. An opener includes a tag that must touch it, as in `#u8(`.
//   atom, string      A term.
//   prefix            A mark that belongs to the next term, as in `'x`.
//   annotation        A mark that takes one term of its own, and then belongs to the next, as in `#+sbcl x`.
//   datum_comment     A mark that makes a comment of the next term.
//   unclosed_string   A string, a quoted symbol or an escape that the end of the text cuts off.
//   separator         What counts as white space in this dialect only.
//   scanned           The tokens that no regular expression can match. They are named in grammar.js.

import { LINE_BREAKS, SPACES } from "../characters.js";

const r = String.raw;

const ANY = r`(.|\n)`;
const ESCAPE = r`\\${ANY}`;
const REST_OF_LINE = `[^${LINE_BREAKS}]*`;
const COMMENT = `;${REST_OF_LINE}`;
const SHEBANG = `#![ /]${REST_OF_LINE}`;
const LABEL = "#[0-9]+=";
const QUOTES = ["'", "`", ",@?"];
const SYNTAX_QUOTES = ["#'", "#`", "#,@?", "#&"];

/** A character that is neither white space nor one of `delimiters`. */
const letter = (delimiters = "") => `[^${SPACES}${delimiters}]`;

/** The text from a quote up to the next one that no backslash escapes. */
const openQuote = (quote = '"') => r`${quote}([^${quote}\\]|${ESCAPE})*`;

/** A string in double quotes after `tag`, both whole and cut off. */
const strings = (tag = "") => ({ string: [`${tag}${openQuote()}"`], cutOff: r`${tag}${openQuote()}\\?` });

/** A character after `start`: any one character, or a name such as `newline`. */
const character = (start = "") => `${start}(${ANY}|[a-zA-Z0-9][-+_a-zA-Z0-9]*)`;

const PARENTHESES = { opener: [r`\(`], closer: [r`\)`] };
const ALL_BRACKETS = r`()\[\]{}`;

function scheme() {
  const part = letter(r`()\[\]";|`);
  const { string, cutOff } = strings();
  return {
    opener: [r`(#[a-z0-9]*)?\(`, r`\[`],
    closer: [r`[)\]]`],
    atom: [
      // Guile reads a bar as a letter, so one that is not closed on its line quotes nothing.
      r`(${part}|\|([^|\\${LINE_BREAKS}]|\\.)*\|)+(\|${part}*)?`,
      r`\|${part}*`,
      character(r`#\\`),
      r`#\{[^}${LINE_BREAKS}]*\}#`,
    ],
    string,
    prefix: [...QUOTES, ...SYNTAX_QUOTES, LABEL],
    datum_comment: ["#;"],
    comment: [COMMENT],
    unclosed_string: [cutOff, r`#\\`],
    scanned: ["bar_comment", "bang_comment"],
  };
}

function racket() {
  const plain = letter(`${ALL_BRACKETS}"',\`;|\\\\`);
  const part = r`(${plain}|${ESCAPE}|\|[^|]*\|)`;
  const { string, cutOff } = strings("(#|#[rp]x#?)?");
  return {
    opener: [r`(#([0-9]*|s|fl[0-9]*|fx[0-9]*|hash(eqv?|alw)?))?[(\[{]`],
    closer: [r`[)\]}]`],
    atom: [`${part}+`, `#lang ${plain}+`],
    string,
    prefix: [...QUOTES, ...SYNTAX_QUOTES, LABEL, "#c[is]"],
    datum_comment: ["#;"],
    comment: [COMMENT, SHEBANG],
    unclosed_string: [cutOff, r`${part}*(\\|\|[^|]*)`],
    scanned: ["bar_comment", "here_string"],
  };
}

function commonLisp() {
  const part = r`(${letter("()\"',`;|\\\\")}|${ESCAPE}|${openQuote(r`\|`)}\|)`;
  const { string, cutOff } = strings("(#[pP])?");
  return {
    opener: [r`(#[0-9]*[aAcCsS]?)?\(`],
    closer: [r`\)`],
    atom: [`${part}+`],
    string,
    prefix: ["'", "`", ",[@.]?", "#['.]", LABEL],
    annotation: ["#[-+]"],
    comment: [COMMENT, SHEBANG],
    unclosed_string: [cutOff, r`${part}*(\\|${openQuote(r`\|`)}\\?)`],
    scanned: ["bar_comment"],
  };
}

function emacsLisp() {
  const delimiters = "()\\[\\]\"',`;\\\\";
  const part = `(${letter(delimiters)}|${ESCAPE})`;
  const word = `(${letter(`${delimiters}?`)}|${ESCAPE})${part}*`;
  const modifiers = r`(\\[ACHMSs]-|\\\^)*`;
  const { string, cutOff } = strings("(#&[0-9]+)?");
  return {
    opener: [r`(#s?)?\(`, r`(#\^?\^?)?\[`],
    closer: [r`[)\]]`],
    atom: [word, r`\?${modifiers}([^\\]|${ESCAPE}[0-9a-fA-F]*|\\N\{[^}${LINE_BREAKS}]*\})`],
    string,
    prefix: [...QUOTES, "#'", LABEL],
    comment: [COMMENT, SHEBANG],
    unclosed_string: [cutOff, r`(${word})?\\`, r`\?\\?`],
  };
}

function clojure() {
  const delimiters = `${ALL_BRACKETS}";,@^\`~\\\\`;
  const part = letter(delimiters);
  const { string, cutOff } = strings("#?");
  return {
    opener: [r`#?[({]`, r`\[`],
    closer: [r`[)\]}]`],
    atom: [`${letter(`${delimiters}#'`)}${part}*`, `#(#${part}*)?`, character(r`\\`)],
    string,
    prefix: ["'", "`", "~@?", "@", "#['=]", r`#\?@?`, `#[a-zA-Z:]${part}*`],
    annotation: [r`#?\^`],
    datum_comment: ["#_"],
    comment: [COMMENT, `#!${REST_OF_LINE}`],
    separator: [","],
    unclosed_string: [cutOff, r`\\`],
  };
}

function fennel() {
  const delimiters = `${ALL_BRACKETS}";',\``;
  const { string, cutOff } = strings();
  return {
    opener: [r`[(\[{]`],
    closer: [r`[)\]}]`],
    atom: [`${letter(`${delimiters}#`)}${letter(delimiters)}*`],
    string,
    prefix: ["['`,#]"],
    comment: [COMMENT, SHEBANG],
    unclosed_string: [cutOff],
  };
}

function janet() {
  const { string, cutOff } = strings("@?");
  return {
    opener: [r`@?[(\[{]`],
    closer: [r`[)\]}]`],
    atom: [`${letter(`${ALL_BRACKETS}"#';,~|\``)}+`],
    string,
    prefix: ["[';,~|]"],
    comment: [`#${REST_OF_LINE}`],
    unclosed_string: [cutOff],
    scanned: ["long_string"],
  };
}

function wat() {
  const { string, cutOff } = strings("[$@]?");
  return {
    ...PARENTHESES,
    atom: [`${letter('()";')}+`, ";"],
    string,
    comment: [`;${COMMENT}`],
    unclosed_string: [cutOff],
    scanned: ["paren_comment"],
  };
}

function smtlib() {
  return {
    ...PARENTHESES,
    atom: [`${letter('()";|')}+`, r`\|[^|]*\|`],
    string: ['"([^"]|"")*"'],
    comment: [COMMENT],
    unclosed_string: ['"([^"]|"")*', r`\|[^|]*`],
  };
}

/** The tokens of grammars/tlisp, except that a quote that is never closed is not an atom. */
function plain() {
  const { string, cutOff } = strings();
  return {
    ...PARENTHESES,
    atom: [`${letter('();"')}${letter("();")}*`],
    string,
    comment: [COMMENT],
    unclosed_string: [cutOff],
  };
}

/** @type {Record<string, Record<string, string[]>>} */
export const DIALECTS = {
  scheme: scheme(),
  racket: racket(),
  "common-lisp": commonLisp(),
  "emacs-lisp": emacsLisp(),
  clojure: clojure(),
  fennel: fennel(),
  janet: janet(),
  wat: wat(),
  smtlib: smtlib(),
  plain: plain(),
};
