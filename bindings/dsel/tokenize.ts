import { expectString } from "../core/arguments.ts";
import { type MemoryOptions, resolveMaxMemory } from "../core/memory.ts";
import { LineIndex, type Span } from "../core/position.ts";
import { toDiagnostic, tooLarge } from "../sexp/plan.ts";
import { addPrices, FAULT_BYTES, pricesPerToken, SPELLING_BYTES, TREE_PRICES } from "../sexp/prices.ts";
import { readTree } from "../sexp/reader.ts";
import { CLOSE, type Kind, OPEN } from "../sexp/syntax.ts";
import { forEachToken } from "../sexp/traverse.ts";
import { spareBytes } from "../sexp/weigh.ts";
import { ARROW_HEAD, CODE_FENCE, COMMENT, dsel, LOOP_HEAD } from "./dialect.ts";
import { type Fault, faultToDiagnostic } from "./fault.ts";
import { findFaults, roomForFaults } from "./faults.ts";
import { labelOf } from "./things.ts";
import type { Diagnostic } from "./types.ts";

/** What a token is. A `"label"` is bare or in backticks, and a `"fence"` is a Markdown code fence. */
export type TokenKind = "(" | ")" | "->" | "id->" | "label" | "comment" | "fence";

/** One token of a DSEL text. */
export interface Token {
  /** What it is. */
  kind: TokenKind;
  /** How it is spelled. */
  text: string;
  /** For a label, what it says, without backticks or escapes. For any other token, the same as `text`. */
  value: string;
  /** Where it stands. */
  span: Span;
}

/** What `tokenize` returns. */
export interface TokenizeResult {
  /** Every token in order, comments included. It is empty if the text is too large for `maxMemory`. */
  tokens: Token[];
  /** The faults inside tokens. How the tokens nest is for `parse` to judge. */
  diagnostics: Diagnostic[];
}

/** A token, its span and the span's two positions. */
const TOKEN_BYTES = 208;
const PRICES = addPrices(TREE_PRICES, {
  ...pricesPerToken(TOKEN_BYTES),
  comment: TOKEN_BYTES + SPELLING_BYTES,
  spelling: SPELLING_BYTES,
  fault: FAULT_BYTES,
});

const isInsideToken = ({ code }: Fault): boolean =>
  ["UNTERMINATED_LABEL", "UNKNOWN_ESCAPE", "DOUBLE_QUOTES", "CODE_FENCE"].includes(code);

const PUBLIC_KINDS = new Map<Kind, TokenKind>([
  [OPEN, "("],
  [CLOSE, ")"],
  [ARROW_HEAD, "->"],
  [LOOP_HEAD, "id->"],
  [COMMENT, "comment"],
  [CODE_FENCE, "fence"],
]);

/**
 * Splits DSEL into tokens, exactly where `parse` does. Only white space lies between them.
 *
 * @example
 * tokenize("(-> `a b` c)").tokens.map(({ value }) => value); // ["(", "->", "a b", "c", ")"]
 */
export function tokenize(text: string, options?: MemoryOptions): TokenizeResult {
  expectString("text", text);
  const limits = { maxMemory: resolveMaxMemory(options) };
  const source = new LineIndex(text);
  const spare = spareBytes(dsel, text, PRICES, limits);
  if (spare < 0) return { tokens: [], diagnostics: [toDiagnostic(tooLarge(limits), source)] };

  const tree = readTree(dsel, source);
  const tokens: Token[] = [];
  forEachToken(tree, ({ kind, width }, start) => {
    const spelling = text.slice(start, start + width);
    const span = source.spanAt(start, start + width);
    tokens.push({ kind: PUBLIC_KINDS.get(kind) ?? "label", text: spelling, value: labelOf(kind, spelling), span });
  });
  const faults = findFaults(tree, source, roomForFaults(spare), isInsideToken);
  return { tokens, diagnostics: faults.map((fault) => faultToDiagnostic(fault, source)) };
}
