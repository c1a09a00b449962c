import { expectString } from "../core/arguments.ts";
import { describeTooLarge, MEGABYTE, type MemoryOptions, resolveMaxMemory } from "../core/memory.ts";
import { HIGHLIGHT_BYTES, type Highlight, queryHighlights } from "../wasm/highlight.ts";
import { readTagCase, textForGrammar } from "./tag-case.ts";
import { grammar, WINDOW_LENGTH, windowEnd } from "./tokens.ts";
import type { ParseOptions } from "./types.ts";

/**
 * The highlight query's captures, in order. The ranges do not overlap. It throws a `RangeError` if they would not fit
 * in `maxMemory`.
 *
 * @example
 * highlight("<Task>Sum up.</Task>").at(-1); // { start: 13, end: 20, capture: "tag" }
 */
export function highlight(text: string, options?: Pick<ParseOptions, "tagCase"> & MemoryOptions): Highlight[] {
  expectString("text", text);
  const tagCase = readTagCase(options?.tagCase);
  const maxMemory = resolveMaxMemory(options);
  const highlights: Highlight[] = [];
  // A window at a time keeps Tree-sitter's tree small. One that would end inside a fence is made longer.
  for (let start = 0, length = WINDOW_LENGTH; start < text.length; ) {
    const end = windowEnd(text, start + length);
    const found = queryHighlights(grammar, textForGrammar(text.slice(start, end), tagCase));
    if (end < text.length && endsInFence(found)) {
      length = 2 * (end - start);
      continue;
    }
    const bytes = (highlights.length + found.length) * HIGHLIGHT_BYTES;
    if (bytes > maxMemory * MEGABYTE) throw new RangeError(describeTooLarge(maxMemory));
    for (const part of found)
      highlights.push({ start: start + part.start, end: start + part.end, capture: part.capture });
    start = end;
    length = WINDOW_LENGTH;
  }
  return highlights;
}

/** Only the markers that open and close a fence are delimiters. */
function endsInFence(highlights: readonly Highlight[]): boolean {
  return highlights.filter(({ capture }) => capture === "punctuation.delimiter").length % 2 === 1;
}
