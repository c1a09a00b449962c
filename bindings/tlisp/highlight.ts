// Colours tLisp as its highlights.scm says, but from the tokens alone: the query itself takes quadratic time on unclosed
// lists. A test compares the two.

import { expectString } from "../core/arguments.ts";
import type { MemoryOptions } from "../core/memory.ts";
import { expectHighlightsToFit, scanTokens } from "../sexp/scan.ts";
import { CLOSE, OPEN } from "../sexp/syntax.ts";
import type { Highlight } from "../wasm/highlight.ts";
import { COMMENT, tlisp } from "./dialect.ts";

const NUMBER = /^[-+]?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?$/;

/**
 * The highlight query's capture for each token, in order. The ranges do not overlap. It throws a `RangeError` if they
 * would not fit in `maxMemory`.
 *
 * @example
 * highlight("(+ 1 2)").map(({ capture }) => capture).slice(1, 3); // ["function", "number"]
 */
export function highlight(text: string, options?: MemoryOptions): Highlight[] {
  expectString("text", text);
  expectHighlightsToFit(tlisp, text, options);
  const highlights: Highlight[] = [];
  let isHead = false;
  scanTokens(tlisp, text, (kind, start, end) => {
    let capture = kind === OPEN || kind === CLOSE ? "punctuation.bracket" : kind.name;
    if (kind.name === "atom")
      capture = NUMBER.test(text.slice(start, end)) ? "number" : isHead ? "function" : "variable";
    highlights.push({ start, end, capture });
    if (kind !== COMMENT) isHead = kind === OPEN;
  });
  return highlights;
}
