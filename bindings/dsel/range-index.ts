import type { OffsetRange } from "../core/position.ts";
import type { Thing } from "./types.ts";

export type RangeVisitor = (thing: Thing, start: number, end: number) => void;

/** A hash table from Things to their ranges. A `Map` would take ten times the heap, and holds only 16 million. */
export class RangeIndex {
  readonly #things: Thing[];
  /** The start and end of each of `#things`. */
  readonly #offsets: Int32Array;
  /** An empty slot holds 0, and any other holds one more than an index into `#things`. */
  readonly #slots: Int32Array;

  /** `forEach` is called twice, and must visit the same Things each time. */
  constructor(forEach: (visit: RangeVisitor) => void) {
    let count = 0;
    forEach(() => count++);
    this.#things = new Array(count);
    this.#offsets = new Int32Array(2 * count);
    this.#slots = new Int32Array(2 * count + 1);
    let index = 0;
    forEach((thing, start, end) => {
      this.#things[index] = thing;
      this.#offsets[2 * index] = start;
      this.#offsets[2 * index + 1] = end;
      this.#slots[this.#slotOf(thing)] = ++index;
    });
  }

  /** Does not find a Thing whose id has changed since the index was made. */
  get(thing: Thing): OffsetRange | undefined {
    const index = this.#slots[this.#slotOf(thing)] - 1;
    return index < 0 ? undefined : { start: this.#offsets[2 * index], end: this.#offsets[2 * index + 1] };
  }

  /** The slot that holds `thing`, or else the empty one where it belongs. */
  #slotOf(thing: Thing): number {
    const slots = this.#slots;
    let slot = hash(String(thing?.id)) % slots.length;
    while (slots[slot] !== 0 && this.#things[slots[slot] - 1] !== thing) slot = (slot + 1) % slots.length;
    return slot;
  }
}

/** FNV-1a. */
function hash(id: string): number {
  let value = 0x811c9dc5;
  for (let at = 0; at < id.length; at++) value = Math.imul(value ^ id.charCodeAt(at), 0x01000193);
  return value >>> 1;
}
