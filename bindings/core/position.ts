/** A place in a text. */
export interface Position {
  /** An index into the string that was parsed, in UTF-16 units from 0. */
  offset: number;
  /** From 1. LF, CRLF and CR each end a line. */
  line: number;
  /** In UTF-16 units from 1. A byte-order mark at the start of the text takes no column. */
  column: number;
}

/** The text from `start` up to, but not including, `end`. */
export interface Span {
  /** The place of the first character. */
  start: Position;
  /** The place just after the last character. */
  end: Position;
}

/** A stretch of text, given by offsets alone. */
export interface OffsetRange {
  /** The offset of the first character. */
  start: number;
  /** The offset just after the last character. */
  end: number;
}

export const BYTE_ORDER_MARK = "\uFEFF";

/** The index of the last value that is at most `target`, in an ascending list whose first value is. */
export function lastIndexAtMost(ascending: ArrayLike<number>, target: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (ascending[middle] <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Adds the offset after each LF, CRLF and CR in a text that begins at `base`. */
function addLineStarts(starts: number[], text: string, base: number): void {
  if (text.includes("\r")) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) starts.push(base + lineBreak.lastIndex);
  } else {
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(base + at + 1);
  }
}

/** A text that can say where an offset lies, however it is stored. */
export interface TextSource {
  readonly length: number;
  slice(start: number, end: number): string;
  positionAt(offset: number): Position;
}

export function spanIn(source: Pick<TextSource, "positionAt">, start: number, end: number): Span {
  return { start: source.positionAt(start), end: source.positionAt(end) };
}

/** Most offsets lie within a few lines of the last one asked for, where stepping beats a binary search. */
const NEARBY_LINES = 8;

/** Where the lines of a text start. It keeps none of the text, which may be added in chunks that are cut anywhere. */
export class LineTable {
  /** How much text has been added. */
  length = 0;
  readonly #startsDocument: boolean;
  readonly #starts = [0];
  #forgottenLines = 0;
  #endsWithCarriageReturn = false;
  #lastIndex = 0;

  /** `startsDocument` is false for a piece from the middle of a text, where U+FEFF is an ordinary character. */
  constructor(startsDocument = true) {
    this.#startsDocument = startsDocument;
  }

  /** The offset at which each line starts, from the first that has not been forgotten. */
  get starts(): readonly number[] {
    return this.#starts;
  }

  add(chunk: string): this {
    if (chunk === "") return this;
    if (this.length === 0 && this.#startsDocument && chunk[0] === BYTE_ORDER_MARK) this.#starts[0] = 1;
    if (this.#endsWithCarriageReturn && chunk[0] === "\n") this.#starts.pop();
    addLineStarts(this.#starts, chunk, this.length);
    this.length += chunk.length;
    this.#endsWithCarriageReturn = chunk[chunk.length - 1] === "\r";
    return this;
  }

  /** The index in `starts` of the line that holds `offset`. */
  indexAt(offset: number): number {
    const starts = this.#starts;
    let index = this.#lastIndex;
    const limit = index + NEARBY_LINES;
    if (offset < starts[index] || (limit < starts.length && offset >= starts[limit])) {
      index = lastIndexAtMost(starts, offset);
    } else {
      while (index + 1 < starts.length && starts[index + 1] <= offset) index++;
    }
    this.#lastIndex = index;
    return index;
  }

  positionAt(offset: number): Position {
    const index = this.indexAt(offset);
    return { offset, line: this.#forgottenLines + index + 1, column: Math.max(offset - this.#starts[index], 0) + 1 };
  }

  /** Lets go of the lines before the one that holds `offset`, so that an endless stream needs little memory. */
  forget(offset: number): void {
    // The line after a final CR is not certain yet: an LF may follow, and move its start.
    const certain = this.#endsWithCarriageReturn ? Math.min(offset, this.length - 1) : offset;
    this.#forgottenLines += this.#starts.splice(0, this.indexAt(certain)).length;
    this.#lastIndex = 0;
  }
}

/** A whole text with its lines. They are not counted until a position is asked for. */
export class LineIndex implements TextSource {
  readonly text: string;
  readonly #startsDocument: boolean;
  #lines: LineTable | undefined;

  /** `startsDocument` is as in `LineTable`. */
  constructor(text: string, startsDocument = true) {
    this.text = text;
    this.#startsDocument = startsDocument;
  }

  get length(): number {
    return this.text.length;
  }

  get lines(): LineTable {
    this.#lines ??= new LineTable(this.#startsDocument).add(this.text);
    return this.#lines;
  }

  get lineStarts(): readonly number[] {
    return this.lines.starts;
  }

  slice(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  positionAt(offset: number): Position {
    return offset === 0 ? { offset, line: 1, column: 1 } : this.lines.positionAt(offset);
  }

  spanAt(start: number, end: number): Span {
    return spanIn(this, start, end);
  }
}
