/** A place in a text. `offset` counts UTF-16 units from 0; `line` and `column` count from 1. */
export interface Position {
  offset: number;
  line: number;
  column: number;
}

/** The text from `start` up to, but not including, `end`. */
export interface Span {
  start: Position;
  end: Position;
}

/** Two offsets; `end` is exclusive. */
export interface OffsetRange {
  start: number;
  end: number;
}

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

/** The offset at which each line starts. LF, CRLF and CR each end a line. */
export function findLineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) {
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  } else {
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  }
  return starts;
}

/** Where `relative`, a position in a text that starts at `origin`, lies in the whole. */
export function positionFrom(origin: Position, relative: Position): Position {
  return {
    offset: origin.offset + relative.offset,
    line: origin.line + relative.line - 1,
    column: relative.line === 1 ? origin.column + relative.column - 1 : relative.column,
  };
}

/** A text that can say where an offset lies, however it is stored. */
export interface TextSource {
  readonly length: number;
  slice(start: number, end: number): string;
  positionAt(offset: number): Position;
}

export function spanIn(source: TextSource, start: number, end: number): Span {
  return { start: source.positionAt(start), end: source.positionAt(end) };
}

/** Turns offsets into positions. The text is not scanned until the first one is asked for. */
export class LineIndex implements TextSource {
  readonly text: string;
  #starts: number[] | undefined;

  constructor(text: string) {
    this.text = text;
  }

  get length(): number {
    return this.text.length;
  }

  get lineStarts(): readonly number[] {
    this.#starts ??= findLineStarts(this.text);
    return this.#starts;
  }

  slice(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  positionAt(offset: number): Position {
    if (offset === 0) return { offset, line: 1, column: 1 };
    const starts = this.lineStarts;
    const index = lastIndexAtMost(starts, offset);
    return { offset, line: index + 1, column: offset - starts[index] + 1 };
  }

  spanAt(start: number, end: number): Span {
    return spanIn(this, start, end);
  }
}
