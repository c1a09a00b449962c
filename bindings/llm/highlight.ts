// Colours .llm as its highlights.scm says, but from the tokens alone: the query itself takes quadratic time on a long
// line of tags. A test compares the two.

import { expectString } from "../core/arguments.ts";
import { describeTooLarge, MEGABYTE, type MemoryOptions, resolveMaxMemory } from "../core/memory.ts";
import { HIGHLIGHT_BYTES, type Highlight } from "../wasm/highlight.ts";
import type { Leaves } from "../wasm/leaves.ts";
import { readTagCase, textForGrammar } from "./tag-case.ts";
import { grammar, WINDOW_LENGTH, windowEnd } from "./tokens.ts";
import type { ParseOptions } from "./types.ts";

/** By node type, for the tokens that are not code. */
const CAPTURES: Record<string, string | undefined> = {
  tag_open: "tag",
  tag_word: "tag",
  ">": "tag",
  "/>": "tag",
  end_tag: "tag",
  attribute_name: "attribute",
  "=": "operator",
  attribute_value: "string",
  malformed_attributes: "error",
  fence_start: "punctuation.delimiter",
  fence_end: "punctuation.delimiter",
  language: "label",
};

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
  const add = (highlight: Highlight): void => {
    const bytes = highlights.push(highlight) * HIGHLIGHT_BYTES;
    if (bytes > maxMemory * MEGABYTE) throw new RangeError(describeTooLarge(maxMemory));
  };
  // A window at a time keeps Tree-sitter's tree small. One that would end inside a fence is made longer.
  for (let start = 0, length = WINDOW_LENGTH; start < text.length; ) {
    const end = windowEnd(text, start + length);
    const leaves = grammar.readLeaves(textForGrammar(text.slice(start, end), tagCase));
    if (end < text.length && endsInFence(leaves)) {
      length = 2 * (end - start);
      continue;
    }
    colour(leaves, start, add);
    start = end;
    length = WINDOW_LENGTH;
  }
  return highlights;
}

function endsInFence(leaves: Leaves): boolean {
  const { types } = grammar.language;
  for (let index = leaves.count - 1; index >= 0; index--) {
    const type = types[leaves.type(index)];
    if (type === "fence_start" || type === "fence_end") return type === "fence_start";
  }
  return false;
}

function colour(leaves: Leaves, offset: number, add: (highlight: Highlight) => void): void {
  const { types } = grammar.language;
  let isInFence = false;
  /** All the code in a fence is one highlight, whatever tokens it has. */
  let code: Highlight | undefined;
  for (let index = 0; index < leaves.count; index++) {
    const type = types[leaves.type(index)];
    const start = offset + leaves.start(index);
    const end = offset + leaves.end(index);
    if (!isInFence || types[leaves.parent(index)] === "code_fence") {
      const capture = CAPTURES[type];
      if (capture) add({ start, end, capture });
      isInFence = type === "fence_start" || (isInFence && type !== "fence_end");
      code = undefined;
    } else if (code) code.end = end;
    else {
      code = { start, end, capture: "markup.raw.block" };
      add(code);
    }
  }
}
