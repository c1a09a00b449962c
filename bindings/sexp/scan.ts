import type { MemoryOptions } from "../core/memory.ts";
import { HIGHLIGHT_BYTES } from "../wasm/highlight.ts";
import { TreeBuilder } from "./builder.ts";
import type { Dialect } from "./dialect.ts";
import { pricesPerToken } from "./prices.ts";
import { Reader } from "./reader.ts";
import type { Kind } from "./syntax.ts";
import { expectToFit } from "./weigh.ts";

export const HIGHLIGHT_PRICES = pricesPerToken(HIGHLIGHT_BYTES);

/** Throws a `RangeError` if a text has too many tokens for their highlights to fit in `maxMemory`. */
export function expectHighlightsToFit(dialect: Dialect, text: string, options: MemoryOptions | undefined): void {
  expectToFit(dialect, text, HIGHLIGHT_PRICES, options);
}

/** Visits a text's tokens in order, and keeps nothing. */
export function scanTokens(
  dialect: Dialect,
  text: string,
  visit: (kind: Kind, start: number, end: number) => void,
): void {
  const intercept = (kind: Kind, start: number, end: number): "skip" => {
    visit(kind, start, end);
    return "skip";
  };
  new Reader(dialect, new TreeBuilder(dialect)).read(text, 0, { isFinal: true, intercept });
}
