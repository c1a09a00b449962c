import { BACKTICK, LINE_FEED } from "./characters.ts";
import type { Source } from "./source.ts";

/** How far back on its line a backtick looks for its partners. A stream keeps this much of what it has read. */
export const LOOKBEHIND = 400;

/** The runs of backticks on the current line. Each character is looked at once, however many tags ask about it. */
export class Backticks {
  readonly #source: Source;
  /** The offset of each run's last backtick, for the runs within `LOOKBEHIND` of `#seenTo`. */
  #runs: number[] = [];
  #seenTo = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Whether the backtick just before the tag at `offset` is a single one, with no partner earlier on its line. */
  opensSpanAt(offset: number): boolean {
    const from = Math.max(this.#seenTo, offset - LOOKBEHIND);
    const unseen = this.#source.slice(from, offset);
    for (let at = 0; at < unseen.length; at++) {
      const code = unseen.charCodeAt(at);
      if (code === LINE_FEED) this.#runs = [];
      else if (code === BACKTICK && unseen[at + 1] !== "`") this.#runs.push(from + at);
    }
    this.#seenTo = offset;
    while (this.#runs[0] < offset - LOOKBEHIND) this.#runs.shift();
    return this.#runs.length % 2 === 1 && this.#source.slice(Math.max(0, offset - 2), offset) !== "``";
  }
}
