import {
  ErrorCodes,
  Position,
  type Range,
  ResponseError,
  type TextDocumentContentChangeEvent,
  type TextEdit,
} from "vscode-languageserver";
import type { Diagnostic, TextEdit as OffsetEdit } from "../../bindings/core/diagnostic.ts";
import { wellFormed } from "../../bindings/core/excerpt.ts";
import { applyEdits } from "../../bindings/core/fixes.ts";
import { LineIndex, type OffsetRange, type Span } from "../../bindings/core/position.ts";
import { createDocument, type Highlight, type LiveDocument, type Thing } from "../../bindings/dsel/index.ts";
import { likenessToDsel } from "../../bindings/dsel/internal.ts";
import type { Language, LanguageSupport, ReadOptions } from "../languages/language.ts";

/** How a document is read. */
export interface DocumentFormat {
  language: Language;
  support: LanguageSupport;
  options: ReadOptions;
  /** False if the format is a default or a guess. */
  isKnown: boolean;
}

/** Half a surrogate pair is replaced on its way to the client, so an edit that holds one would damage the text. */
export const canBeSent = (text: string): boolean => wellFormed(text) === text;

/** Unlike the library, the protocol counts a byte-order mark as a character of its line. */
const indexLines = (text: string): LineIndex => new LineIndex(text, false);

export const invalidParams = (message: string): ResponseError => new ResponseError(ErrorCodes.InvalidParams, message);

export const toOffsets = ({ start, end }: Span): OffsetRange => ({ start: start.offset, end: end.offset });

/** A text that the client has open. It translates between the protocol's positions and the library's offsets. */
export abstract class OpenDocument {
  readonly uri: string;
  readonly format: DocumentFormat;
  version: number;
  #source: LineIndex;

  constructor(uri: string, version: number, text: string, format: DocumentFormat) {
    this.uri = uri;
    this.format = format;
    this.version = version;
    this.#source = indexLines(text);
  }

  abstract get diagnostics(): Diagnostic[];
  /** At least the highlights that overlap `range`. */
  abstract highlight(range?: OffsetRange): Highlight[];
  protected abstract onEdit(edit: OffsetEdit): void;

  get text(): string {
    return this.#source.text;
  }

  /** Whether the whole text may be formatted or repaired, which editors do on every save. */
  get mayBeRewritten(): boolean {
    return this.format.isKnown;
  }

  change(change: TextDocumentContentChangeEvent, version: number): void {
    if (typeof change?.text !== "string") throw invalidParams("A change needs a text.");
    const range = "range" in change ? change.range : undefined;
    const replaced = range ? this.offsetsOf(range) : { start: 0, end: this.text.length };
    const edit = { ...replaced, text: change.text };
    this.onEdit(edit);
    this.#source = indexLines(applyEdits(this.text, [edit]));
    this.version = version;
  }

  /** A position past the end of a line or of the text means that end. */
  offsetAt(position: Position): number {
    if (!Position.is(position) || !Number.isInteger(position.line) || !Number.isInteger(position.character)) {
      throw invalidParams("A position needs a line and a character, both whole numbers from 0.");
    }
    const { text } = this;
    const { starts } = this.#source.lines;
    if (position.line >= starts.length) return text.length;
    const next: number | undefined = starts[position.line + 1];
    const lineEnd = next === undefined ? text.length : next - (text.endsWith("\r\n", next) ? 2 : 1);
    return Math.min(starts[position.line] + position.character, lineEnd);
  }

  offsetsOf(range: Range): OffsetRange {
    const ends = [this.offsetAt(range?.start), this.offsetAt(range?.end)];
    return { start: Math.min(...ends), end: Math.max(...ends) };
  }

  positionAt(offset: number): Position {
    const { line, column } = this.#source.positionAt(offset);
    return { line: line - 1, character: column - 1 };
  }

  rangeOf({ start, end }: OffsetRange): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  editOf(edit: OffsetEdit): TextEdit {
    return { range: this.rangeOf(edit), newText: edit.text };
  }

  /** The edits that turn the document into `text`. */
  editsTo(text: string): TextEdit[] {
    // The range ends past the last line. Short of that, Neovim takes a new final line break for one more line.
    const range = { start: { line: 0, character: 0 }, end: { line: this.#source.lines.starts.length, character: 0 } };
    return text === this.text || !canBeSent(text) ? [] : [{ range, newText: text }];
  }
}

/** DSEL is reparsed incrementally. */
export class DselDocument extends OpenDocument {
  readonly live: LiveDocument = createDocument(this.text, { ...this.format.options, mode: "recover" });

  override get mayBeRewritten(): boolean {
    return this.format.isKnown || likenessToDsel(this.text) === "plain";
  }

  /** Where a Thing of the current result stands. */
  locate(thing: Thing): OffsetRange {
    return toOffsets(this.live.result.spanOf(thing));
  }

  get diagnostics(): Diagnostic[] {
    return this.live.result.diagnostics;
  }

  highlight(range?: OffsetRange): Highlight[] {
    return this.live.highlight(range);
  }

  protected onEdit(edit: OffsetEdit): void {
    this.live.edit(edit);
  }
}

/** Any other format is read afresh, at most once a version. */
export class RereadDocument extends OpenDocument {
  #diagnostics: Diagnostic[] | undefined;

  get diagnostics(): Diagnostic[] {
    this.#diagnostics ??= this.format.support.read(this.text, this.format.options).diagnostics;
    return this.#diagnostics;
  }

  highlight(): Highlight[] {
    return this.format.support.highlight?.(this.text, { tagCase: this.format.options.tagCase }) ?? [];
  }

  protected onEdit(): void {
    this.#diagnostics = undefined;
  }
}
