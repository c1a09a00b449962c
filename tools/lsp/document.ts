import {
  ErrorCodes,
  Position,
  type Range,
  ResponseError,
  type TextDocumentContentChangeEvent,
  type TextEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic, TextEdit as OffsetEdit } from "../../bindings/core/diagnostic.ts";
import type { OffsetRange, Span } from "../../bindings/core/position.ts";
import { createDocument, type Highlight, type LiveDocument, type Thing } from "../../bindings/dsel/index.ts";
import type { LanguageSupport, ReadOptions } from "../languages/language.ts";

/** While someone types, layout recovery keeps one missing ")" to one diagnostic, in the right place. */
const RECOVERY = { recoverParentheses: "layout" } as const;

export const invalidParams = (message: string): ResponseError => new ResponseError(ErrorCodes.InvalidParams, message);

export const toOffsets = ({ start, end }: Span): OffsetRange => ({ start: start.offset, end: end.offset });

/** A text that the client has open. It translates between the protocol's positions and the library's offsets. */
export abstract class OpenDocument {
  readonly #lines: TextDocument;

  constructor(uri: string, version: number, text: string) {
    this.#lines = TextDocument.create(uri, "", version, text);
  }

  abstract get diagnostics(): Diagnostic[];
  /** At least the highlights that overlap `range`. */
  abstract highlight(range?: OffsetRange): Highlight[];
  protected abstract onEdit(edit: OffsetEdit): void;

  get uri(): string {
    return this.#lines.uri;
  }

  get version(): number {
    return this.#lines.version;
  }

  get text(): string {
    return this.#lines.getText();
  }

  change(change: TextDocumentContentChangeEvent, version: number): void {
    if (typeof change?.text !== "string") throw invalidParams("A change needs a text.");
    const range = "range" in change ? change.range : undefined;
    const replaced = range ? this.offsetsOf(range) : { start: 0, end: this.text.length };
    this.onEdit({ ...replaced, text: change.text });
    TextDocument.update(this.#lines, [{ range: this.rangeOf(replaced), text: change.text }], version);
  }

  /** A position past the end of a line or of the text means that end. */
  offsetAt(position: Position): number {
    if (!Position.is(position) || !Number.isInteger(position.line) || !Number.isInteger(position.character)) {
      throw invalidParams("A position needs a line and a character, both whole numbers from 0.");
    }
    return this.#lines.offsetAt(position);
  }

  offsetsOf(range: Range): OffsetRange {
    const ends = [this.offsetAt(range?.start), this.offsetAt(range?.end)];
    return { start: Math.min(...ends), end: Math.max(...ends) };
  }

  positionAt(offset: number): Position {
    return this.#lines.positionAt(offset);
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
    const range = { start: { line: 0, character: 0 }, end: { line: this.#lines.lineCount, character: 0 } };
    return text === this.text ? [] : [{ range, newText: text }];
  }
}

/** DSEL is reparsed incrementally. */
export class DselDocument extends OpenDocument {
  readonly live: LiveDocument = createDocument(this.text, RECOVERY);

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
  readonly #support: LanguageSupport;
  readonly #options: ReadOptions;
  #diagnostics: Diagnostic[] | undefined;

  constructor(uri: string, version: number, text: string, support: LanguageSupport, mode: string | undefined) {
    super(uri, version, text);
    this.#support = support;
    this.#options = { ...RECOVERY, mode };
  }

  get diagnostics(): Diagnostic[] {
    this.#diagnostics ??= this.#support.read(this.text, this.#options).diagnostics;
    return this.#diagnostics;
  }

  highlight(): Highlight[] {
    return this.#support.highlight?.(this.text) ?? [];
  }

  protected onEdit(): void {
    this.#diagnostics = undefined;
  }
}
