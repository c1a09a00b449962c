// Reads a CST straight from the runtime's memory. Each call on the public cursor copies its state across the WASM
// boundary, so a walk with it costs more than the parse; this one costs a few per cent of it.
//
// The layout is private to Tree-sitter (`Subtree` in lib/src/subtree.h, compiled for wasm32). It is known to this file
// alone, web-tree-sitter is pinned to an exact version, and a test compares this walk with the cursor's.
// It reads the symbols stored in the tree, so a grammar must not use `alias` or hidden tokens.

import type { Tree } from "web-tree-sitter";
import { ERROR_TYPE, type Leaves } from "./leaves.ts";

/** A `Subtree` is two words: a small leaf packed in place, or a pointer to a `SubtreeHeapData`. */
const SUBTREE_WORDS = 2;
const IS_PACKED = 1;

// Word offsets in `SubtreeHeapData`. Its children lie just before it.
const PADDING_BYTES = 1;
const SIZE_BYTES = 4;
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const FLAGS = 11;
const IS_VISIBLE = 1;

export function collectFromMemory(heap: Uint32Array, tree: Tree, leaves: Leaves): void {
  // The root is the first field of the `TSTree` that a Tree keeps a pointer to.
  let next = (tree as unknown as [number])[0] >>> 2;
  let last = next + SUBTREE_WORDS;
  let parent = ERROR_TYPE;
  let byte = 0;
  const resume: number[] = [];

  for (;;) {
    while (next === last) {
      if (resume.length === 0) return;
      parent = resume.pop() as number;
      last = resume.pop() as number;
      next = resume.pop() as number;
    }
    const word = heap[next];
    next += SUBTREE_WORDS;

    let type: number;
    let size: number;
    if (word & IS_PACKED) {
      const sizes = heap[next - 1];
      type = (word >>> 8) & 0xff;
      byte += (sizes >>> 16) & 0xff;
      size = sizes >>> 24;
    } else {
      const node = word >>> 2;
      type = heap[node + SYMBOL] & 0xffff;
      const childCount = heap[node + CHILD_COUNT];
      if (childCount > 0) {
        resume.push(next, last, parent);
        if (heap[node + FLAGS] & IS_VISIBLE) parent = heap[node + ERROR_COST] > 0 ? ERROR_TYPE : type;
        next = node - SUBTREE_WORDS * childCount;
        last = node;
        continue;
      }
      byte += heap[node + PADDING_BYTES];
      size = heap[node + SIZE_BYTES];
    }
    // The runtime is given UTF-16, so an offset is half a byte count.
    if (size > 0) leaves.push(type, byte >>> 1, (byte + size) >>> 1, parent);
    byte += size;
  }
}
