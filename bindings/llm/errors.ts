// Each fault's message and fix. Fixes are applied unseen, so there is one only where it is very likely what was meant.

import type { TextEdit } from "../core/diagnostic.ts";
import { excerpt } from "../core/excerpt.ts";
import type { OffsetRange } from "../core/position.ts";
import { isQuotable, writeAttributes } from "./attributes.ts";
import { isUsualInMarkdown } from "./html.ts";
import { depthAt } from "./indentation.ts";
import type { Source } from "./source.ts";
import { isCapitalised } from "./tag-case.ts";
import type { TagToken } from "./tokens.ts";
import type { ContentNode, ErrorCode, ParseError } from "./types.ts";

const ALLOW_ANY_CASE = 'To allow it, set tagCase to "any" (--tag-case any).';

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

/** `closer` is the tag's end tag, if it has one. `range` is what its Error node holds. */
export function midLineTag(
  source: Source,
  tag: TagToken,
  closer: TagToken | undefined,
  range: OffsetRange,
): ParseError {
  const fault = error(source, "MID_LINE_TAG", range, `Expected <${excerpt(tag.name)}> to start its line.`);
  // A pair within a sentence shows a format to the reader, and was not meant as a section.
  const isSection = closer && source.endsLine(closer) && (source.opensLine(closer) || followsTag(source, tag));
  return isSection ? withFix(fault, "Move the tag to a new line", insertion(tag.start, source.lineBreak)) : fault;
}

/** Whether the tag comes straight after another, on a line that starts with one. */
function followsTag(source: Source, { start }: TagToken): boolean {
  const { text } = source;
  return text[start - 1] === ">" && text[source.skipBlanks(source.startOfLine(source.lineAt(start)))] === "<";
}

/** Takes the same arguments as `midLineTag`. */
export function lowerCaseTag(
  source: Source,
  tag: TagToken,
  closer: TagToken | undefined,
  range: OffsetRange,
): ParseError {
  const message = `Expected [A-Z] to start a top-level tag's name, but found <${excerpt(tag.name)}>. ${ALLOW_ANY_CASE}`;
  const fault = error(source, "LOWERCASE_TAG", range, message);
  if (!closer || !source.endsLine(closer) || !source.opensLine(tag) || isUsualInMarkdown(tag.name)) return fault;
  const name = tag.name.replace(/^./u, (first) => first.toUpperCase());
  if (!isCapitalised(name)) return fault;
  const rename = (start: number): TextEdit => ({ start, end: start + tag.name.length, text: name });
  const edits = [rename(tag.start + "<".length), rename(closer.start + "</".length)];
  return withFix(fault, `Rename to <${excerpt(name)}>`, ...edits);
}

/** Only a doubled end tag is removed. Any other may as well belong to a start tag that is missing or misspelt. */
export function strayCloser(source: Source, closer: TagToken, previous: ContentNode | undefined): ParseError {
  const { start, end } = closer;
  const name = excerpt(closer.name);
  const fault = error(source, "STRAY_END_TAG", closer, `</${name}> has no <${name}> to close.`);
  const isRepeat =
    previous?.type === "Tag" &&
    previous.tagName === closer.name &&
    !source.slice(previous.location.end.offset, start).trim();
  return isRepeat ? withFix(fault, `Remove </${name}>`, { start, end, text: "" }) : fault;
}

export function unclosedTag(source: Source, opener: TagToken, tagsInside: readonly TagToken[]): ParseError {
  const { length } = source.text;
  const closer = `</${opener.name}>`;
  const name = excerpt(opener.name);
  const fault = error(source, "UNCLOSED_TAG", opener, `<${name}> is never closed. Expected </${name}>.`);
  const depth = depthAt(source, opener.start);
  const mayBeMisspelt = (other: string): boolean =>
    isCapitalised(other) || !isCapitalised(opener.name) || other === opener.name.toLowerCase();
  const mayEndSection = (tag: TagToken): boolean =>
    tag.kind === "closer"
      ? !tag.partner && source.endsLine(tag) && mayBeMisspelt(tag.name)
      : tag.kind === "opener" && depthAt(source, tag.start) <= depth;
  if (opener.words || source.beginsSentence(opener) || tagsInside.some(mayEndSection)) return fault;
  const endsInLineBreak = source.beforeLineBreak(length) < length;
  const text = endsInLineBreak ? closer + source.lineBreak : source.lineBreak + closer;
  return withFix(fault, `Add </${name}> at the end`, insertion(length, text));
}

export function unquotedAttribute(source: Source, opener: TagToken): ParseError {
  const { name, malformed, attributes = {} } = opener;
  const message = `Expected each attribute of <${excerpt(name)}> to have a value in quotes, as in title="Hello".`;
  const fault = error(source, "UNQUOTED_ATTRIBUTE", malformed ?? opener, message);
  // The later words of a name lie in the malformed range too, and rewriting it would lose them.
  if (!malformed || name.includes(" ")) return fault;
  // A value in braces is an expression, as in JSX, and quotes would change its meaning.
  if (!Object.values(attributes).every((value) => /^[^{]/.test(value) && isQuotable(value))) return fault;
  return withFix(fault, "Quote the values", { ...malformed, text: writeAttributes(attributes) });
}

export function tooDeep(source: Source, opener: TagToken, maxDepth: number): ParseError {
  const message = `Tags nest more than ${maxDepth} deep, so the deeper ones are read as text. Raise maxDepth to read them.`;
  return error(source, "TOO_DEEP", opener, message);
}
