import { once, withLazyFields } from "../core/lazy.ts";
import type { Position } from "../core/position.ts";
import { BYTE_ORDER_MARK } from "./source.ts";
import type { ErrorNode, ParseResult } from "./types.ts";

/** Refuses an input without reading it. The error is at its start, and its lines are counted only if `end` is read. */
export function refuseTooLong(input: string, filename: string | undefined, maxLength: number): ParseResult {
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

/** Takes no `Source`, whose index of lines is itself too much for such an input. */
function endOf(input: string): Position {
  let line = 1;
  let lineStart = input.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  for (let at = 0; at < input.length; at++) {
    const code = input.charCodeAt(at);
    if (code !== 0x0a && (code !== 0x0d || input.charCodeAt(at + 1) === 0x0a)) continue;
    line++;
    lineStart = at + 1;
  }
  return { offset: input.length, line, column: input.length - lineStart + 1 };
}
