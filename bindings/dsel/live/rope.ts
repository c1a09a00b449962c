import { LineIndex, lastIndexAtMost, type Position, type TextSource } from "../../core/position.ts";

/** An edit copies one piece and the list of pieces; at this length both stay cheap for megabytes of text. */
const PIECE_LENGTH = 2048;

/** An immutable text in pieces. Slicing an edited string would copy all of it, at every keystroke. */
export class Rope implements TextSource {
  static readonly EMPTY = new Rope([new LineIndex("")], [0], 0);

  readonly length: number;
  readonly #pieces: readonly LineIndex[];
  readonly #starts: readonly number[];
  #text: string | undefined;
  /** The positions of `#starts`, as far as they have been needed. */
  #origins: Position[] = [{ offset: 0, line: 1, column: 1 }];

  private constructor(pieces: readonly LineIndex[], starts: readonly number[], length: number) {
    this.#pieces = pieces;
    this.#starts = starts;
    this.length = length;
  }

  get text(): string {
    this.#text ??= this.slice(0, this.length);
    return this.#text;
  }

  slice(start: number, end: number): string {
    if (this.#text !== undefined) return this.#text.slice(start, end);
    let text = "";
    for (let index = lastIndexAtMost(this.#starts, start); this.#starts[index] < end; index++) {
      const base = this.#starts[index];
      text += this.#pieces[index].slice(Math.max(start - base, 0), end - base);
    }
    return text;
  }

  positionAt(offset: number): Position {
    const index = lastIndexAtMost(this.#starts, offset);
    const origins = this.#origins;
    for (let known = origins.length - 1; known < index; known++) {
      const piece = this.#pieces[known];
      origins.push(positionFrom(origins[known], piece.positionAt(piece.length)));
    }
    return positionFrom(origins[index], this.#pieces[index].positionAt(offset - this.#starts[index]));
  }

  replace(start: number, end: number, text: string): Rope {
    // Taking in a character on each side lets a CR and an LF that the edit joins end up in one piece.
    const first = lastIndexAtMost(this.#starts, Math.max(start - 1, 0));
    const last = lastIndexAtMost(this.#starts, end);
    const base = this.#starts[first];
    const before = this.#pieces[first].slice(0, start - base);
    const after = this.#pieces[last].text.slice(end - this.#starts[last]);
    const replacement = split(before + text + after, first === 0);

    const pieces = this.#pieces.slice(0, first).concat(replacement, this.#pieces.slice(last + 1));
    const starts = this.#starts.slice(0, first + 1);
    for (let index = first + 1; index < pieces.length; index++)
      starts.push(starts[index - 1] + pieces[index - 1].length);

    const rope = new Rope(pieces, starts, this.length + text.length - (end - start));
    rope.#origins = this.#origins.slice(0, first + 1);
    return rope;
  }
}

/** Where `relative`, a position in a piece that starts at `origin`, lies in the whole text. */
function positionFrom(origin: Position, relative: Position): Position {
  return {
    offset: origin.offset + relative.offset,
    line: origin.line + relative.line - 1,
    column: relative.line === 1 ? origin.column + relative.column - 1 : relative.column,
  };
}

/** Cuts a text into at least one piece, of about equal lengths and never inside a CRLF. */
function split(text: string, startsDocument: boolean): LineIndex[] {
  if (text.length <= PIECE_LENGTH) return [new LineIndex(text, startsDocument)];
  const length = Math.ceil(text.length / Math.ceil(text.length / PIECE_LENGTH));
  const pieces: LineIndex[] = [];
  for (let start = 0, end = length; start < text.length; start = end, end += length) {
    if (text[end - 1] === "\r" && text[end] === "\n") end++;
    pieces.push(new LineIndex(text.slice(start, end), startsDocument && start === 0));
  }
  return pieces;
}
