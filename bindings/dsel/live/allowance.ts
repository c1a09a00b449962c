import { MEGABYTE } from "../../core/memory.ts";
import type { TextSource } from "../../core/position.ts";
import { dearestToken } from "../../sexp/prices.ts";
import { weigh } from "../../sexp/weigh.ts";
import { dsel } from "../dialect.ts";
import { DOCUMENT_PRICES } from "../prices.ts";

const DEAREST_TOKEN = dearestToken(DOCUMENT_PRICES);

/**
 * Keeps a document within `maxMemory` without weighing it at every keystroke. Each new token is charged as if it were
 * the dearest, and the text is weighed only when those charges have used up half of what was spare.
 */
export class Allowance {
  readonly #maxMemory: number;
  /** What was spare when the text was last weighed. It is negative if the text did not fit. */
  #spare: number;
  #charged = 0;
  #weighed: TextSource | undefined;

  constructor(maxMemory: number) {
    this.#maxMemory = maxMemory;
    this.#spare = maxMemory * MEGABYTE;
  }

  /** The bytes that are certainly spare. */
  get spareBytes(): number {
    return this.#spare - this.#charged;
  }

  /** Whether `text` fits, given that it has at most `tokenCount` tokens that have not been charged for. */
  allows(text: TextSource, tokenCount: number): boolean {
    if (text === this.#weighed) return this.#spare >= 0;
    this.#charged += tokenCount * DEAREST_TOKEN;
    if (this.#charged <= this.#spare / 2) return true;
    const bytes = weigh(dsel, text.slice(0, text.length), DOCUMENT_PRICES, { maxMemory: this.#maxMemory });
    this.#spare = this.#maxMemory * MEGABYTE - bytes;
    this.#charged = 0;
    this.#weighed = text;
    return this.#spare >= 0;
  }
}
