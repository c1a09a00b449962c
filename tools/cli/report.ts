// Diagnostics for people: the place, the message, the source line with a caret, and the line as the fix would leave it.

import type { Diagnostic, Fix } from "../../bindings/core/diagnostic.ts";
import { excerpt } from "../../bindings/core/excerpt.ts";
import { applyEdits } from "../../bindings/core/fixes.ts";
import { LineIndex } from "../../bindings/core/position.ts";
import { escapeControls, type Output, type Style } from "./output.ts";

/** How much of a long line is shown before and after the place. */
const CONTEXT_BEFORE = 50;
const CONTEXT_AFTER = 70;

/** A fix that moves a bracket changes two lines. One that changes many is described well enough by the first few. */
const MAX_PREVIEW_LINES = 4;

const NOT_ASCII = /[^\0-\x7f]/;

type Source = { name: string; text: string };

export async function writeReport(output: Output, input: Source, diagnostics: readonly Diagnostic[]): Promise<void> {
  if (diagnostics.length === 0) return;
  // Importing string-width takes longer than checking a small file, and ASCII does not need it.
  const widthOf = NOT_ASCII.test(input.text)
    ? await (await import("./width.ts")).loadWidthOf()
    : (text: string) => text.length;
  const lines = new SourceLines(output, input.text);
  await output.writeAll(render(output, escapeControls(input.name), lines, diagnostics, widthOf));
}

/** Numbered repairs to choose from, each with the lines that it would change. */
export function writeCandidates(output: Output, { text }: Source, candidates: readonly Fix[]): Promise<void> {
  const lines = new SourceLines(output, text);
  return output.writeAll(candidates.map((fix, index) => lines.showFix(`${index + 1}.`, fix)));
}

function* render(
  output: Output,
  name: string,
  lines: SourceLines,
  diagnostics: readonly Diagnostic[],
  widthOf: (text: string) => number,
): Generator<string> {
  for (const { code, severity, message, span, fix } of diagnostics) {
    const colour: Style = severity === "error" ? "red" : "yellow";
    const place = output.paint(`${name}:${span.start.line}:${span.start.column}:`, "bold");
    yield `${place} ${output.paint(severity, "bold", colour)} ${output.paint(code, "dim")}: ${escapeControls(message)}\n`;

    const { source } = lines;
    const { start, end, open, close } = visiblePart(source, span.start.offset);
    const indent = open.length + widthOf(display(source.slice(start, span.start.offset)));
    const marked = display(source.slice(span.start.offset, Math.min(span.end.offset, end)));
    yield lines.show(span.start.line, open + display(source.slice(start, end)) + close);
    yield lines.show("", " ".repeat(indent) + output.paint("^".repeat(Math.max(1, widthOf(marked))), colour));
    if (fix) yield lines.showFix("fix:", fix);
    yield "\n";
  }
}

/** Shows lines of one text behind a gutter that is wide enough for any of its line numbers. */
class SourceLines {
  readonly source: LineIndex;
  readonly #output: Output;
  readonly #gutterWidth: number;

  constructor(output: Output, text: string) {
    this.source = new LineIndex(text);
    this.#output = output;
    this.#gutterWidth = String(this.source.lines.starts.length).length + 1;
  }

  show(line: number | "", content: string): string {
    return `${this.#output.paint(`${String(line).padStart(this.#gutterWidth)} |`, "dim")} ${content}\n`;
  }

  showFix(label: string, fix: Fix): string {
    const heading = `${this.#output.paint(label, "bold", "green")} ${escapeControls(fix.title)}`;
    const changed = preview(this.source, fix).filter(({ text }) => text.trim() !== "");
    const shown = changed.map(({ line, text }) => this.show(line, this.#output.paint(text, "green")));
    return `${" ".repeat(this.#gutterWidth)} ${heading}\n${shown.join("")}`;
  }
}

const display = (text: string): string => escapeControls(text.replaceAll("\t", "    "));

/** The stretch of a line around `offset` that is shown, and the ellipses for what is not. */
function visiblePart(source: LineIndex, offset: number): { start: number; end: number; open: string; close: string } {
  const lineStart = offset - source.positionAt(offset).column + 1;
  const splitsPair = (at: number): boolean => (source.text.codePointAt(at - 1) ?? 0) > 0xffff;
  let start = Math.max(lineStart, offset - CONTEXT_BEFORE);
  if (splitsPair(start)) start--;
  const ahead = source.slice(offset, offset + CONTEXT_AFTER + 1);
  const rest = ahead.search(/[\r\n]|$/);
  let end = offset + Math.min(rest, CONTEXT_AFTER);
  if (splitsPair(end)) end++;
  return { start, end, open: start > lineStart ? "…" : "", close: rest > CONTEXT_AFTER ? "…" : "" };
}

/** The lines that a fix changes, as they would be. */
function preview(source: LineIndex, { edits }: Fix): { line: number; text: string }[] {
  const lines: { line: number; text: string }[] = [];
  let unshown = edits.toSorted((a, b) => a.start - b.start);
  while (unshown.length > 0 && lines.length < MAX_PREVIEW_LINES) {
    const first = unshown[0].start;
    const { start, end, open, close } = visiblePart(source, first);
    const inView = unshown
      .filter((edit) => edit.start <= end)
      .map((edit) => ({ start: edit.start - start, end: edit.end - start, text: excerpt(edit.text, CONTEXT_AFTER) }));
    const text = open + display(applyEdits(source.slice(start, end), inView)) + close;
    lines.push({ line: source.positionAt(first).line, text });
    unshown = unshown.slice(inView.length);
  }
  return lines;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
