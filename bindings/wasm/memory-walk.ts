// Reads a CST straight from the runtime's memory. Each call on the public cursor copies its state across the WASM
// boundary, so a walk with it costs more than the parse; this one costs a few per cent of it.
//
// The layout is private to Tree-sitter (`Subtree` in lib/src/subtree.h, compiled for wasm32). It is known to this file
// alone, web-tree-sitter is pinned to an exact version, and a test compares this walk with the cursor's on every grammar.

import type { Language, Tree } from "web-tree-sitter";
import { ERROR_TYPE, type Leaves } from "./leaves.ts";

/** Emscripten's views of the runtime's memory. It replaces them whenever the memory grows. */
export interface Heap {
  HEAPU32: Uint32Array;
  HEAPU16: Uint16Array;
}

/** A `Subtree` is two words: a small leaf packed in place, or a pointer to a `SubtreeHeapData`. */
const SUBTREE_WORDS = 2;
const IS_PACKED = 1;

// A packed leaf has these flags one bit higher, after `IS_PACKED`.
const IS_VISIBLE = 1;
const IS_EXTRA = 4;

// Word offsets in `SubtreeHeapData`. Its children lie just before it.
const PADDING_BYTES = 1;
const SIZE_BYTES = 4;
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const FLAGS = 11;
const VISIBLE_CHILD_COUNT = 12;
const PRODUCTION = 16;

// Word offsets in `TSLanguage`, which every grammar's src/tree_sitter/parser.h declares.
const ABI_VERSION = 0;
const ALIASES_PER_PRODUCTION = 9;
const PUBLIC_SYMBOLS = 19;
const ALIASES = 21;

/** web-tree-sitter's objects keep a pointer to their C struct at index 0. */
const firstWordOf = (object: Tree | Language): number => (object as unknown as [number])[0] >>> 2;

/** Whether web-tree-sitter reads `language` from this heap, which is so if it sees a change made here. */
export function isReadFrom({ HEAPU32: words }: Heap, language: Language): boolean {
  const at = firstWordOf(language) + ABI_VERSION;
  const before = language.abiVersion;
  words[at]++;
  const after = language.abiVersion;
  words[at]--;
  return after !== before;
}

export function collectFromMemory({ HEAPU32: words, HEAPU16: halves }: Heap, tree: Tree, leaves: Leaves): void {
  const language = firstWordOf(tree.language);
  const aliasesPerProduction = words[language + ALIASES_PER_PRODUCTION] & 0xffff;
  const aliases = words[language + ALIASES] >>> 1;
  const publicSymbols = words[language + PUBLIC_SYMBOLS] >>> 1;

  // The root is the first field of a `TSTree`.
  let next = firstWordOf(tree);
  let last = next + SUBTREE_WORDS;
  let parent = ERROR_TYPE;
  // Where the next child's alias is listed, or 0 if its parent's production has no such list.
  let nextAlias = 0;
  let byte = 0;
  const resume: number[] = [];
  let top = 0;

  for (;;) {
    while (next === last) {
      if (top === 0) return;
      nextAlias = resume[--top];
      parent = resume[--top];
      last = resume[--top];
      next = resume[--top];
    }
    const word = words[next];
    const sizes = words[next + 1];
    next += SUBTREE_WORDS;

    const isPacked = (word & IS_PACKED) !== 0;
    const node = word >>> 2;
    const flags = isPacked ? word >>> 1 : words[node + FLAGS];
    const alias = nextAlias === 0 || flags & IS_EXTRA ? 0 : halves[nextAlias++];
    const isVisible = alias !== 0 || (flags & IS_VISIBLE) !== 0;
    const symbol = alias || (isPacked ? (word >>> 8) & 0xff : words[node + SYMBOL] & 0xffff);
    const type = isVisible && symbol !== ERROR_TYPE ? halves[publicSymbols + symbol] : ERROR_TYPE;

    // A node whose children are all hidden is a leaf, as it is to the cursor.
    const childCount = isPacked ? 0 : words[node + CHILD_COUNT];
    if (childCount > 0 && words[node + VISIBLE_CHILD_COUNT] > 0) {
      resume[top++] = next;
      resume[top++] = last;
      resume[top++] = parent;
      resume[top++] = nextAlias;
      if (isVisible) parent = words[node + ERROR_COST] > 0 ? ERROR_TYPE : type;
      const production = words[node + PRODUCTION] >>> 16;
      nextAlias = production === 0 ? 0 : aliases + production * aliasesPerProduction;
      next = node - SUBTREE_WORDS * childCount;
      last = node;
      continue;
    }

    byte += isPacked ? (sizes >>> 16) & 0xff : words[node + PADDING_BYTES];
    const size = isPacked ? sizes >>> 24 : words[node + SIZE_BYTES];
    // The runtime is given UTF-16, so an offset is half a byte count.
    if (isVisible && size > 0 && top > 0) leaves.push(type, byte >>> 1, (byte + size) >>> 1, parent);
    byte += size;
  }
}
