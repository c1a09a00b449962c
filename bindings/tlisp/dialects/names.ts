/** The Lisps whose tokens are known. Each is a row in grammars/lisp/dialects.js. */
export const LISP_NAMES = [
  "scheme",
  "racket",
  "common-lisp",
  "emacs-lisp",
  "clojure",
  "fennel",
  "janet",
  "wat",
  "smtlib",
] as const;

export type LispName = (typeof LISP_NAMES)[number];

/** Whose rules to read a text by. `"plain"` knows only parentheses, `"` strings and `;` comments. */
export type DialectName = LispName | "plain";
