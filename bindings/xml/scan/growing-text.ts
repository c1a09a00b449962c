/** Enough that the links between batches take about as much memory as the shortest possible pieces. */
const PIECES_PER_BATCH = 64;

/**
 * A text that may grow by millions of short pieces. V8 keeps each `+` as a link of 32 bytes, so 25 MB that are added a
 * character at a time would take 800. This joins the pieces in batches, which have no links inside them.
 */
export class GrowingText {
  #batches = "";
  /** The pieces since the last batch are `#earlier`, then `#last`. */
  #earlier = "";
  #last = "";
  #count = 0;

  get soFar(): string {
    return this.#batches + this.#earlier + this.#last;
  }

  get isEmpty(): boolean {
    return this.#last === "";
  }

  add(piece: string): void {
    if (piece === "") return;
    if (this.#count === PIECES_PER_BATCH) this.#batches = this.take();
    else if (this.#count > 0) this.#earlier += this.#last;
    this.#last = piece;
    this.#count++;
  }

  /** Returns the text, and starts afresh. */
  take(): string {
    const batch = this.#count > 1 ? [this.#earlier, this.#last].join("") : this.#last;
    const text = this.#batches === "" ? batch : this.#batches + batch;
    this.#batches = "";
    this.#earlier = "";
    this.#last = "";
    this.#count = 0;
    return text;
  }
}
