// Estimates how much memory the result of reading a text will take, so that `maxMemory` can refuse the text first.
//
// Tree-sitter needs up to a minute to get through the densest texts. So they are weighed without it, in a quick pass
// that only counts tokens. A test holds that count to Tree-sitter's.

import { MAX_DIAGNOSTICS } from "../core/diagnostic.ts";
import { describeTooLarge, MEGABYTE, type MemoryOptions, resolveMaxMemory } from "../core/memory.ts";
import type { TextSource } from "../core/position.ts";
import type { Dialect } from "./dialect.ts";
import type { RecoveryOptions } from "./options.ts";
import { dearestToken, LEVEL_BYTES, type Prices } from "./prices.ts";

const WHITE_SPACE = /[\s\u0085]/;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const OPENER = 0x28;
const CLOSER = 0x29;
const SEMICOLON = 0x3b;
const DELETE = 0x7f;
const LAST_LATIN_1 = 0xff;

/** Adds up the prices of the tokens that it is given. */
export class Scale {
  bytes = 0;
  strayCount = 0;
  readonly #prices: Prices;
  /** These two describe each open list. */
  readonly #heads: string[] = [];
  readonly #termCounts: number[] = [];
  #greatestDepth = 0;

  constructor(prices: Prices) {
    this.#prices = prices;
  }

  get depth(): number {
    return this.#heads.length;
  }

  add(text: string, start: number, end: number): void {
    const prices = this.#prices;
    const code = text.charCodeAt(start);
    if (code === SEMICOLON) this.bytes += prices.comment;
    else if (code === CLOSER) this.#close();
    else {
      const level = this.depth - 1;
      const isHead = level >= 0 && this.#termCounts[level]++ === 0;
      if (code === OPENER) this.#open();
      else {
        this.bytes += prices.word + (end - start > 1 || code > LAST_LATIN_1 ? prices.spelling : 0);
        if (isHead && prices.list) this.#heads[level] = text.slice(start, end);
      }
    }
  }

  /** Starts again from nothing. No list may be open. */
  reset(): void {
    this.bytes = this.#greatestDepth = 0;
  }

  /** Ends the lists that are still open. */
  finish(): void {
    this.bytes += this.depth * this.#prices.unmatched;
    while (this.depth > 0) this.#endList();
  }

  #open(): void {
    this.bytes += this.#prices.open;
    this.#heads.push("");
    if (this.#termCounts.push(0) <= this.#greatestDepth) return;
    this.#greatestDepth++;
    this.bytes += this.#prices.level ?? LEVEL_BYTES;
  }

  #close(): void {
    this.bytes += this.#prices.close;
    if (this.depth > 0) this.#endList();
    else {
      this.strayCount++;
      this.bytes += this.#prices.unmatched;
    }
  }

  #endList(): void {
    const head = this.#heads.pop() as string;
    const termCount = this.#termCounts.pop() as number;
    this.bytes += this.#prices.list?.(head, termCount) ?? 0;
  }
}

/** The limits at which a reader stops, and so the weighing too. */
type WeighingLimits = Pick<RecoveryOptions, "maxMemory"> & Partial<RecoveryOptions>;

/** The bytes that reading `text` takes. Once they are past `maxMemory`, the rest is not counted. */
export function weigh(dialect: Dialect, text: string, prices: Prices, limits: WeighingLimits): number {
  const { maxMemory, maxDepth = Infinity, maxRecoveries = Infinity } = limits;
  const scale = new Scale(prices);
  for (let at = 0; at < text.length && scale.bytes <= maxMemory * MEGABYTE; ) {
    const code = text.charCodeAt(at);
    if (code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN) || (code > DELETE && WHITE_SPACE.test(text[at]))) {
      at++;
      if (code === LINE_FEED || (code === CARRIAGE_RETURN && text[at] !== "\n")) scale.bytes += prices.line;
      continue;
    }
    const end = code === OPENER || code === CLOSER ? at + 1 : dialect.skipToken(text, at);
    scale.add(text, at, end);
    at = end;
    if (scale.depth > maxDepth || scale.strayCount > maxRecoveries) break;
  }
  // Ending a list can take bytes off, which must not make room for the text that was not counted.
  if (scale.bytes <= maxMemory * MEGABYTE) scale.finish();
  return scale.bytes;
}

/** How many bytes of `maxMemory` reading a text leaves, which is negative if the text does not fit. */
export function spareBytes(
  dialect: Dialect,
  source: Pick<TextSource, "length" | "slice">,
  prices: Prices,
  limits: WeighingLimits,
): number {
  const { length } = source;
  const { maxMemory, maxDepth = Infinity, maxRecoveries = Infinity } = limits;
  const budget = maxMemory * MEGABYTE;
  // A text that would fit if it were all of the dearest token, with room for every diagnostic, need not be weighed.
  const most = length * dearestToken(prices) + Math.min(length, maxDepth + maxRecoveries) * prices.unmatched;
  if (most + Math.min(length, MAX_DIAGNOSTICS) * prices.fault <= budget) return Infinity;
  return budget - weigh(dialect, source.slice(0, length), prices, limits);
}

/** For a function that has no diagnostics to refuse a text with. */
export function expectToFit(dialect: Dialect, text: string, prices: Prices, options: MemoryOptions | undefined): void {
  const maxMemory = resolveMaxMemory(options);
  if (spareBytes(dialect, text, prices, { maxMemory }) < 0) throw new RangeError(describeTooLarge(maxMemory));
}
