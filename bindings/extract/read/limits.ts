// The bounds that keep any reply from exhausting the stack, the heap or the reader's time.

import { MEGABYTE } from "../../core/memory.ts";

/** Deeper values are refused, so that nothing that walks them, here or in a schema library, overflows the stack. */
export const MAX_DEPTH = 128;

/** The bytes of heap that each part of a reply may come to take, with its value and a schema library's copy of that. */
export const COSTS = {
  character: 8,
  chunk: 48,
  tag: 400,
  name: 400,
  attribute: 300,
  element: 700,
  group: 400,
  container: 500,
  value: 60,
  piece: 40,
} as const;

/** Copying a property of a large object takes about as long as copying this many items of an array. */
export const KEY_WORK = 32;

/** Thrown by a `Budget`, and caught before it reaches the caller. */
export class OverBudget extends Error {}

/** The memory that reading one reply may still take. */
export class Budget {
  #bytes: number;

  constructor(megabytes: number) {
    this.#bytes = megabytes * MEGABYTE;
  }

  spend(bytes: number): void {
    this.#bytes -= bytes;
    if (this.#bytes < 0) throw new OverBudget();
  }
}
