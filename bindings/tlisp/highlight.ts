// Colours tLisp as its highlights.scm says, but from the tokens alone: the query itself takes quadratic time on unclosed
// lists. A test compares the two.

import { expectString } from "../core/arguments.ts";
import type { MemoryOptions } from "../core/memory.ts";
import { expectHighlightsToFit, scanTokens } from "../sexp/scan.ts";
import { HIGHLIGHT_BYTES, type Highlight } from "../wasm/highlight.ts";
import { tlisp } from "./dialect.ts";
import { lexWithin } from "./dialects/lexer.ts";
import { type DialectOptions, resolveDialect } from "./options.ts";

const BRACKET = "punctuation.bracket";

/** By node type, where the capture is not the type's own name. */
const CAPTURES: Record<string, string | undefined> = {
  "(": BRACKET,
  ")": BRACKET,
  opener: BRACKET,
  closer: BRACKET,
  prefix: "operator",
  annotation: "operator",
  datum_comment: "comment",
  unclosed_comment: "comment",
  unclosed_string: "string",
};

const NUMBER = /^[-+]?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?$/;

/**
 * The highlight query's capture for each token, in order. The ranges do not overlap. It throws a `RangeError` if they
 * would not fit in `maxMemory`.
 *
 * @example
 * highlight("(+ 1 2)").map(({ capture }) => capture).slice(1, 3); // ["function", "number"]
 */
export function highlight(text: string, options?: DialectOptions & MemoryOptions): Highlight[] {
  expectString("text", text);
  const dialect = resolveDialect(options);
  const highlights: Highlight[] = [];
  let isHead = false;
  const add = (kind: string, start: number, end: number): void => {
    let capture = CAPTURES[kind] ?? kind;
    if (kind === "atom") capture = NUMBER.test(text.slice(start, end)) ? "number" : isHead ? "function" : "variable";
    highlights.push({ start, end, capture });
    if (kind !== "comment") isHead = capture === BRACKET && text[end - 1] === "(";
  };
  if (dialect === "plain") {
    expectHighlightsToFit(tlisp, text, options);
    scanTokens(tlisp, text, (kind, start, end) => add(kind.name, start, end));
  } else {
    const tokens = lexWithin(text, dialect, HIGHLIGHT_BYTES, options);
    for (let at = 0; at < tokens.count; at++) add(tokens.kind(at), tokens.start(at), tokens.end(at));
  }
  return highlights;
}
