import { LineTable, lastIndexAtMost, type Position, type Span, spanIn } from "../../core/position.ts";
import type { NamedCharacters } from "./html-names.ts";

/** Small chunks are joined up to this length: few enough pieces to search, short enough to flatten after a write. */
const PIECE_LENGTH = 8192;

/** Lines are counted this far past the position that is asked for, since the next one is usually near. */
const COUNTED_AHEAD = 256;

const NO_NAMES: NamedCharacters = new Map();

/** The text of a document that may still be growing. Lines are not counted until a position is asked for. */
export class Source {
  /** The names that stand for characters in this text, beside the five that XML defines. */
  namedCharacters = NO_NAMES;
  #pieces = [""];
  #pieceStarts = [0];
  #length = 0;
  #settled = 0;
  #lines: LineTable | undefined = undefined;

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
    const lines = this.#lines && offset < this.#lines.length ? this.#lines : this.#countLines(offset + COUNTED_AHEAD);
    return lines.positionAt(offset);
  }

  spanAt(start: number, end: number): Span {
    return spanIn(this, start, end);
  }

  /** Lets go of the text and the positions before `offset`. */
  forget(offset: number): void {
    this.#countLines(this.#length).forget(offset);
    const pieces = lastIndexAtMost(this.#pieceStarts, offset);
    this.#pieces.splice(0, pieces);
    this.#pieceStarts.splice(0, pieces);
  }

  #countLines(end: number): LineTable {
    this.#lines ??= new LineTable();
    return this.#lines.add(this.slice(this.#lines.length, end));
  }
}
