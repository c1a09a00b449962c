// A limit on the length of a text does not bound the size of its result: 25 MB of prose takes 25 MB to hold, and 25 MB
// of "(a)" a hundred times that. A process that runs out of heap dies, so a reader estimates the size first.

import { describeValue } from "./arguments.ts";

/** The option that keeps a dense text from exhausting the heap. */
export interface MemoryOptions {
  /**
   * How many megabytes of heap reading the text may take. A text that needs more is not read. The need is estimated from
   * the text alone, so the verdict is the same on every machine. The default, 1,920, suits a heap of 2 GB.
   */
  maxMemory?: number;
}

/** A heap of 2,048 MB, less room for the text, the program and the garbage collector. */
const DEFAULT_MAX_MEMORY = 1920;

/** As Node's `--max-old-space-size` counts them. */
export const MEGABYTE = 2 ** 20;

export function resolveMaxMemory(options: MemoryOptions | undefined): number {
  return expectMaxMemory(options?.maxMemory ?? DEFAULT_MAX_MEMORY);
}

/** Unlike the limits that count something, this one may be a fraction. */
export function expectMaxMemory(value: unknown): number {
  if (typeof value === "number" && value >= 0) return value;
  throw new RangeError(`maxMemory must be a number of megabytes from 0, or Infinity, but got ${describeValue(value)}.`);
}

export function describeTooLarge(maxMemory: number): string {
  return `The text would take more than ${maxMemory} MB of memory, so it was not read. Split it, or raise maxMemory.`;
}
