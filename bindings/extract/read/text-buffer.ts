import { lastIndexAtMost } from "../../core/position.ts";

/** Chunks are joined once there are this many, so that a long stream does not keep an object for every few characters. */
const CHUNKS_PER_BLOCK = 256;

/** A text that grows. Slicing one string that is built with `+` would copy all of it after every chunk. */
export class TextBuffer {
  length = 0;
  readonly #pieces: string[] = [];
  readonly #starts: number[] = [];
  #blockCount = 0;

  add(chunk: string): void {
    if (this.#pieces.length - this.#blockCount === CHUNKS_PER_BLOCK) {
      this.#pieces.push(this.#pieces.splice(this.#blockCount).join(""));
      this.#starts.length = ++this.#blockCount;
    }
    this.#pieces.push(chunk);
    this.#starts.push(this.length);
    this.length += chunk.length;
  }

  slice(start: number, end = this.length): string {
    if (start >= end || start >= this.length) return "";
    const starts = this.#starts;
    let index = starts.length - 1;
    if (start < starts[index]) index = start >= starts[index - 1] ? index - 1 : lastIndexAtMost(starts, start);
    let text = this.#pieces[index].slice(start - starts[index], end - starts[index]);
    while (++index < starts.length && starts[index] < end) text += this.#pieces[index].slice(0, end - starts[index]);
    return text;
  }
}
