import { unicodeEscape } from "../../bindings/core/escape.ts";

/** Where output goes. `write` takes all of the bytes, or rejects. */
export interface Sink {
  isTerminal: boolean;
  write(bytes: Uint8Array): Promise<void>;
}

const STYLES = {
  bold: 1,
  dim: 2,
  italic: 3,
  underline: 4,
  red: 31,
  green: 32,
  yellow: 33,
  blue: 34,
  magenta: 35,
  cyan: 36,
};
export type Style = keyof typeof STYLES;

/** Control characters, and the bidirectional ones that can make a line read as something else. */
export const UNSAFE_CHARACTERS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Makes a user's text safe to show as part of one line. */
export function escapeControls(text: string): string {
  return text.replace(
    UNSAFE_CHARACTERS,
    (character) => ({ "\n": "\\n", "\r": "\\r", "\t": "\\t" })[character] ?? unicodeEscape(character),
  );
}

/** The same for whole lines: tabs and line breaks stay, but a lone CR cannot write over its line. */
export function escapeControlsInLines(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(UNSAFE_CHARACTERS, (character) => ("\n\t".includes(character) ? character : unicodeEscape(character)));
}

/** Fewer, larger writes are much faster than one for each line. */
const BATCH_LENGTH = 1 << 16;

/**
 * Standard output or standard error. A failed write does not stop the command, which may have files to finish and owes
 * its true exit code. What is written after it is dropped.
 */
export class Output {
  /** Why a write failed, if one did. */
  failure: NodeJS.ErrnoException | undefined;
  readonly isTerminal: boolean;
  readonly hasColour: boolean;
  readonly #sink: Sink;

  constructor(sink: Sink, env: Record<string, string | undefined>) {
    this.#sink = sink;
    this.isTerminal = sink.isTerminal;
    this.hasColour = sink.isTerminal && !env.NO_COLOR && env.TERM !== "dumb";
  }

  /** A reader such as `head` closes the pipe because it has seen enough, which is no failure. */
  get hasFailed(): boolean {
    return this.failure !== undefined && this.failure.code !== "EPIPE";
  }

  paint(text: string, ...styles: Style[]): string {
    return this.hasColour && text !== ""
      ? `\x1b[${styles.map((style) => STYLES[style]).join(";")}m${text}\x1b[0m`
      : text;
  }

  /** A document's text: exact for a file or a pipe, with its control characters escaped for a terminal. */
  documentText(text: string): string {
    return this.isTerminal ? escapeControlsInLines(text) : text;
  }

  async write(content: string | Uint8Array): Promise<void> {
    if (content.length === 0 || this.failure) return;
    try {
      await this.#sink.write(typeof content === "string" ? Buffer.from(content) : content);
    } catch (error) {
      this.failure = error as NodeJS.ErrnoException;
    }
  }

  /** Writes output of any size without holding all of it. */
  async writeAll(pieces: Iterable<string>): Promise<void> {
    let batch = "";
    for (const piece of pieces) {
      batch += piece;
      if (batch.length < BATCH_LENGTH) continue;
      await this.write(batch);
      if (this.failure) return;
      batch = "";
    }
    await this.write(batch);
  }

  writeError(message: string): Promise<void> {
    return this.write(`${this.paint("dsel:", "bold", "red")} ${escapeControls(message)}\n`);
  }

  /** For something that the user should know, but that does not stop the command. */
  writeNote(message: string): Promise<void> {
    return this.write(`${this.paint("dsel:", "bold", "yellow")} ${escapeControls(message)}\n`);
  }
}
