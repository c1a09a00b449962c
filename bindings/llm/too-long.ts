import { once, withLazyFields } from "../core/lazy.ts";
import { LineTable, type Position } from "../core/position.ts";
import type { ErrorNode, ParseResult } from "./types.ts";

const CHUNK_LENGTH = 65_536;

/** Refuses an input without reading it. The error is at its start, and its lines are counted only if `end` is read. */
export function refuseTooLong(
  input: string,
  filename: string | undefined,
  maxLength: number,
): Pick<ParseResult, "ast" | "errors"> {
  const message = `The input has ${input.length} characters, more than the limit of ${maxLength}. Raise maxLength to read it.`;
  const start = { offset: 0, line: 1, column: 1 };
  const source = filename === undefined ? {} : { source: filename };
  const lazy = { end: once(() => endOf(input)) };
  const node: ErrorNode = {
    type: "Error",
    message,
    content: input,
    location: withLazyFields({ start, ...source }, lazy),
  };
  return {
    ast: { type: "Document", content: [node], location: withLazyFields({ start }, lazy) },
    errors: [{ code: "TOO_LONG", message, location: { start, end: start, ...source } }],
  };
}

/** Counts lines a chunk at a time, because a table of all of them may not fit in memory. */
function endOf(input: string): Position {
  const lines = new LineTable();
  while (lines.length < input.length)
    lines.add(input.slice(lines.length, lines.length + CHUNK_LENGTH)).forget(lines.length);
  return lines.positionAt(input.length);
}
