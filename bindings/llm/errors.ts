// Each fault's message and fix.

import type { TextEdit } from "../core/diagnostic.ts";
import type { OffsetRange } from "../core/position.ts";
import type { Source } from "./source.ts";
import { writeAttributes } from "./stringify.ts";
import type { TagToken } from "./tokens.ts";
import type { ErrorCode, ParseError } from "./types.ts";

function error(source: Source, code: ErrorCode, { start, end }: OffsetRange, message: string): ParseError {
  return { code, message, location: source.locate(start, end) };
}

function withFix(fault: ParseError, title: string, ...edits: TextEdit[]): ParseError {
  fault.fix = { title, edits };
  return fault;
}

function insertion(at: number, text: string): TextEdit {
  return { start: at, end: at, text };
}

/** For a literal start tag, with the closer that it has, if any. `range` is what its Error node holds. */
export function misplacedTag(
  source: Source,
  tag: TagToken,
  closer: TagToken | undefined,
  range: OffsetRange,
): ParseError {
  const name = tag.name.replace(/^./u, (first) => first.toUpperCase());
  const edits = source.startOfIndentation(tag.start) === undefined ? [insertion(tag.start, source.lineBreak)] : [];
  if (/^\p{Lu}/u.test(tag.name)) {
    const fault = error(source, "MID_LINE_TAG", range, `Expected <${name}> to start its line.`);
    return withFix(fault, "Move the tag to a new line", ...edits);
  }
  const message = `Expected [A-Z] to start a top-level tag's name, but found <${tag.name}>.`;
  const fault = error(source, "LOWERCASE_TAG", range, message);
  if (name === tag.name) return fault;
  for (const start of closer ? [tag.start + "<".length, closer.start + "</".length] : [tag.start + "<".length]) {
    edits.push({ start, end: start + tag.name.length, text: name });
  }
  return withFix(fault, `Rename to <${name}>`, ...edits);
}

export function strayCloser(source: Source, closer: TagToken): ParseError {
  const { name, start, end } = closer;
  const fault = error(source, "STRAY_END_TAG", closer, `</${name}> has no <${name}> to close.`);
  return withFix(fault, `Remove </${name}>`, { start, end, text: "" });
}

export function unclosedTag(source: Source, opener: TagToken): ParseError {
  const { length } = source.text;
  const closer = `</${opener.name}>`;
  const fault = error(source, "UNCLOSED_TAG", opener, `<${opener.name}> is never closed. Expected ${closer}.`);
  const endsInLineBreak = source.beforeLineBreak(length) < length;
  const text = endsInLineBreak ? closer + source.lineBreak : source.lineBreak + closer;
  return withFix(fault, `Add ${closer} at the end`, insertion(length, text));
}

export function unquotedAttribute(source: Source, opener: TagToken, range: OffsetRange): ParseError {
  const message = `Expected each attribute of <${opener.name}> to have a value in quotes, as in title="Hello".`;
  const fault = error(source, "UNQUOTED_ATTRIBUTE", range, message);
  const attributes = opener.attributes ?? {};
  const isQuotable = Object.values(attributes).every(
    (value) => value !== "" && !(value.includes('"') && value.includes("'")),
  );
  return isQuotable ? withFix(fault, "Quote the values", { ...range, text: writeAttributes(attributes) }) : fault;
}

export function tooDeep(source: Source, opener: TagToken, maxDepth: number): ParseError {
  const message = `Tags nest more than ${maxDepth} deep, so the deeper ones are read as text. Raise maxDepth to read them.`;
  return error(source, "TOO_DEEP", opener, message);
}

/** Takes no `Source`, whose index of lines is itself too much for such an input. */
export function tooLong(input: string, filename: string | undefined, maxLength: number): ParseError {
  const { length } = input;
  let line = 1;
  let lineStart = 0;
  for (const lineBreak = /\r\n?|\n/g; lineBreak.test(input); line++) lineStart = lineBreak.lastIndex;
  const end = { offset: length, line, column: length - lineStart + 1 };
  return {
    code: "TOO_LONG",
    message: `The input has ${length} characters, more than the limit of ${maxLength}. Raise maxLength to read it.`,
    location: { start: { offset: 0, line: 1, column: 1 }, end, ...(filename !== undefined && { source: filename }) },
  };
}
