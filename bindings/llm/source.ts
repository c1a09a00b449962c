import { LineTable, type OffsetRange } from "../core/position.ts";
import type { Location } from "./types.ts";

const isBlank = (code: number): boolean => code === 0x20 || code === 0x09;
const isLineBreak = (code: number): boolean => code === 0x0a || code === 0x0d;

/** The input as lines. A byte-order mark lies before the first line, so it takes no column and is in no node. */
export class Source {
  readonly text: string;
  readonly start: number;
  /** The kind of line break that the input uses, for a fix to insert. */
  readonly lineBreak: string;
  readonly #filename: string | undefined;
  readonly #lines: LineTable;
  readonly #lineStarts: readonly number[];
  readonly #hasCarriageReturn: boolean;

  constructor(text: string, filename: string | undefined) {
    this.text = text;
    this.#filename = filename;
    this.#lines = new LineTable().add(text);
    this.#lineStarts = this.#lines.starts;
    this.start = this.#lineStarts[0];
    this.#hasCarriageReturn = text.includes("\r");
    this.lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  }

  /** The line that holds `offset`, counted from 0. */
  lineAt(offset: number): number {
    return this.#lines.indexAt(offset);
  }

  /** Infinity past the last line. */
  startOfLine(line: number): number {
    return line < this.#lineStarts.length ? this.#lineStarts[line] : Infinity;
  }

  locate(start: number, end: number): Location {
    const location: Location = { start: this.#lines.positionAt(start), end: this.#lines.positionAt(end) };
    if (this.#filename !== undefined) location.source = this.#filename;
    return location;
  }

  /** With every line break as `\n`. */
  slice(start: number, end: number): string {
    const text = this.text.slice(start, end);
    return this.#hasCarriageReturn ? text.replace(/\r\n?/g, "\n") : text;
  }

  /** Like `slice`, but each line that starts in the range loses what it shares with `indentation`. */
  dedent(start: number, end: number, indentation: string): string {
    if (indentation === "") return this.slice(start, end);
    let text = "";
    let copiedTo = start;
    for (let line = this.firstLineFrom(start); this.startOfLine(line) < end; line++) {
      const lineStart = this.startOfLine(line);
      text += this.slice(copiedTo, lineStart);
      copiedTo = lineStart + this.sharedLength(lineStart, indentation);
    }
    return text + this.slice(copiedTo, end);
  }

  /** How much of `prefix` the text has at `offset`. */
  sharedLength(offset: number, prefix: string): number {
    let length = 0;
    while (length < prefix.length && this.text.charCodeAt(offset + length) === prefix.charCodeAt(length)) length++;
    return length;
  }

  /** The first line that starts at or after `offset`. */
  firstLineFrom(offset: number): number {
    const line = this.lineAt(offset);
    return this.#lineStarts[line] < offset ? line + 1 : line;
  }

  skipBlanks(offset: number): number {
    let at = offset;
    while (isBlank(this.text.charCodeAt(at))) at++;
    return at;
  }

  isLineEnd(offset: number): boolean {
    return offset === this.text.length || isLineBreak(this.text.charCodeAt(offset));
  }

  /** The start of the next line if only blanks lie before it, else `offset`. */
  skipLineEnd(offset: number): number {
    const at = this.skipBlanks(offset);
    if (!this.isLineEnd(at)) return offset;
    return Math.min(at + (this.text.startsWith("\r\n", at) ? 2 : 1), this.text.length);
  }

  /** The start of the line if only blanks lie between it and `offset`, else undefined. */
  startOfIndentation(offset: number): number | undefined {
    let at = offset;
    while (isBlank(this.text.charCodeAt(at - 1))) at--;
    return at === this.start || isLineBreak(this.text.charCodeAt(at - 1)) ? at : undefined;
  }

  opensLine({ start }: OffsetRange): boolean {
    return this.startOfIndentation(start) !== undefined;
  }

  endsLine({ end }: OffsetRange): boolean {
    return this.isLineEnd(this.skipBlanks(end));
  }

  /** Whether a blank and more text follow on the line, as in "<T> is a type". */
  beginsSentence(range: OffsetRange): boolean {
    return isBlank(this.text.charCodeAt(range.end)) && !this.endsLine(range);
  }

  /** What stands before `offset` on its line. */
  lineBefore(offset: number): string {
    return this.text.slice(this.startOfLine(this.lineAt(offset)), offset);
  }

  /** The start of the line break that ends at `offset`, or `offset` if none does. */
  beforeLineBreak(offset: number): number {
    if (!isLineBreak(this.text.charCodeAt(offset - 1))) return offset;
    return offset - (this.text.endsWith("\r\n", offset) ? 2 : 1);
  }
}
