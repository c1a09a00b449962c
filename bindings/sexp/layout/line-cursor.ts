import { LineTable } from "../../core/position.ts";

const TAB_WIDTH = 8;

/** Moves forward through a text, keeping the column as an editor would show it. */
export class LineCursor {
  /** From 0, with each tab reaching the next multiple of eight. */
  column = 0;
  /** From 0, in the part of the text that the cursor was given. */
  line = 0;
  readonly #base: number;
  readonly #text: string;
  readonly #lines: LineTable;
  readonly #hasTabs: boolean;
  #position: number;

  /** `text` starts a line, at the offset `base` of the whole. */
  constructor(text: string, base: number, lines = new LineTable().add(text)) {
    this.#base = base;
    this.#text = text;
    this.#lines = lines;
    this.#hasTabs = text.includes("\t");
    this.#position = lines.starts[0];
  }

  /** Returns the offset at which the line starts. */
  moveTo(offset: number): number {
    const target = offset - this.#base;
    const line = this.#lines.indexAt(target);
    const lineStart = this.#lines.starts[line];
    if (line !== this.line) {
      this.line = line;
      this.#position = lineStart;
      this.column = 0;
    }
    if (!this.#hasTabs) this.column += target - this.#position;
    else {
      for (let at = this.#position; at < target; at++) {
        this.column += this.#text[at] === "\t" ? TAB_WIDTH - (this.column % TAB_WIDTH) : 1;
      }
    }
    this.#position = target;
    return this.#base + lineStart;
  }

  /** Whether `offset` is on the current line, with nothing after it but the line break. */
  endsLine(offset: number): boolean {
    const at = offset - this.#base;
    const next = this.#text[at];
    const isOnLine = at < (this.#lines.starts[this.line + 1] ?? Infinity);
    return isOnLine && (next === "\n" || next === "\r" || next === undefined);
  }
}
