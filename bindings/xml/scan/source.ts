import { findLineStarts, lastIndexAtMost, type Position, type Span } from "../../core/position.ts";

/** Small chunks are joined up to this length: few enough pieces to search, short enough to flatten after a write. */
const PIECE_LENGTH = 8192;

/** The text of a document that may still be growing. Lines are not counted until a position is asked for. */
export class Source {
  #pieces = [""];
  #pieceStarts = [0];
  #length = 0;
  #settled = 0;
  #lineStarts = [0];
  #firstLine = 1;
  #countedTo = 0;

  get length(): number {
    return this.#length;
  }

  /** How far the text has been parsed. What follows may be half a tag. */
  get settled(): number {
    return this.#settled;
  }

  set settled(offset: number) {
    this.#settled = offset;
  }

  get hasForgotten(): boolean {
    return this.#pieceStarts[0] > 0;
  }

  append(chunk: string): void {
    const last = this.#pieces.length - 1;
    if (this.#pieces[last].length < PIECE_LENGTH) {
      this.#pieces[last] += chunk;
    } else {
      this.#pieces.push(chunk);
      this.#pieceStarts.push(this.#length);
    }
    this.#length += chunk.length;
  }

  slice(start: number, end: number): string {
    const starts = this.#pieceStarts;
    let text = "";
    for (let index = lastIndexAtMost(starts, start); index < starts.length && starts[index] < end; index++) {
      text += this.#pieces[index].slice(Math.max(0, start - starts[index]), end - starts[index]);
    }
    return text;
  }

  positionAt(offset: number): Position {
    if (offset >= this.#countedTo) this.#countLines();
    const index = lastIndexAtMost(this.#lineStarts, offset);
    return { offset, line: this.#firstLine + index, column: offset - this.#lineStarts[index] + 1 };
  }

  spanAt(start: number, end: number): Span {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** Lets go of the text and the positions before `offset`. */
  forget(offset: number): void {
    this.#countLines();
    const pieces = lastIndexAtMost(this.#pieceStarts, offset);
    this.#pieces.splice(0, pieces);
    this.#pieceStarts.splice(0, pieces);
    const lines = lastIndexAtMost(this.#lineStarts, offset);
    this.#lineStarts.splice(0, lines);
    this.#firstLine += lines;
  }

  #countLines(): void {
    const from = this.#countedTo;
    if (from === this.#length) return;
    if (from > 0 && this.slice(from - 1, from + 1) === "\r\n") this.#lineStarts.pop();
    const starts = findLineStarts(this.slice(from, this.#length));
    for (let index = 1; index < starts.length; index++) this.#lineStarts.push(from + starts[index]);
    this.#countedTo = this.#length;
  }
}
