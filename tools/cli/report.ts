// Diagnostics for people: the place, the message, the source line with a caret, and the line as the fix would leave it.

import stringWidth from "string-width";
import type { Diagnostic, Fix } from "../../bindings/core/diagnostic.ts";
import { applyEdits } from "../../bindings/core/fixes.ts";
import { LineIndex } from "../../bindings/core/position.ts";
import { escapeControls, type Output, type Style } from "./output.ts";

/** How much of a long line is shown before and after the place. */
const CONTEXT_BEFORE = 50;
const CONTEXT_AFTER = 70;

export function writeReport(
  output: Output,
  input: { name: string; text: string },
  diagnostics: readonly Diagnostic[],
): Promise<void> {
  return output.writeAll(render(output, escapeControls(input.name), new LineIndex(input.text), diagnostics));
}

function* render(
  output: Output,
  name: string,
  source: LineIndex,
  diagnostics: readonly Diagnostic[],
): Generator<string> {
  for (const { code, severity, message, span, fix } of diagnostics) {
    const colour: Style = severity === "error" ? "red" : "yellow";
    const gutterWidth = String(source.lineStarts.length).length + 1;
    const gutter = (label: number | ""): string => output.paint(`${String(label).padStart(gutterWidth)} |`, "dim");

    const place = output.paint(`${name}:${span.start.line}:${span.start.column}:`, "bold");
    yield `${place} ${output.paint(severity, "bold", colour)} ${output.paint(code, "dim")}: ${escapeControls(message)}\n`;

    const { start, end, open, close } = visiblePart(source, span.start.offset);
    const before = open + display(source.slice(start, span.start.offset));
    const marked = display(source.slice(span.start.offset, Math.min(span.end.offset, end)));
    yield `${gutter(span.start.line)} ${open}${display(source.slice(start, end))}${close}\n`;
    const carets = "^".repeat(Math.max(1, stringWidth(marked)));
    yield `${gutter("")} ${" ".repeat(stringWidth(before))}${output.paint(carets, colour)}\n`;

    if (fix) {
      yield `${" ".repeat(gutterWidth)} ${output.paint("fix:", "bold", "green")} ${escapeControls(fix.title)}\n`;
      const fixed = preview(source, fix);
      if (fixed.text.trim() !== "") yield `${gutter(fixed.line)} ${output.paint(fixed.text, "green")}\n`;
    }
    yield "\n";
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

/** The line of a fix's first edit, as it would be. */
function preview(source: LineIndex, { edits }: Fix): { line: number; text: string } {
  const first = edits[0]?.start ?? 0;
  const { start, end, open, close } = visiblePart(source, first);
  const inView = edits
    .filter((edit) => edit.start >= start && edit.start <= end)
    .map((edit) => ({ start: edit.start - start, end: edit.end - start, text: edit.text }));
  return {
    line: source.positionAt(first).line,
    text: open + display(applyEdits(source.slice(start, end), inView)) + close,
  };
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
