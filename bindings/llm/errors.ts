// Each fault's message and fix. Fixes are applied unseen, so there is one only where it is very likely what was meant.

import type { TextEdit } from "../core/diagnostic.ts";
import type { OffsetRange } from "../core/position.ts";
import { isQuotable, writeAttributes } from "./attributes.ts";
import { depthAt } from "./indentation.ts";
import type { Source } from "./source.ts";
import type { TagToken } from "./tokens.ts";
import type { ContentNode, ErrorCode, ParseError } from "./types.ts";

/** The HTML that is usual in Markdown. Such a tag was not meant as a section. */
const HTML_NAME =
  /^(?:[abipqsu]|h[1-6]|t[dhr]|[dou]l|d[dt]|li|em|su[bp]|blockquote|body|center|code|del|details|div|figure|head|html|kbd|picture|pre|script|small|span|strong|style|summary|svg|table|tbody|thead|video)$/;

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
  const endsLikeSection = closer !== undefined && source.endsLine(closer);
  if (/^\p{Lu}/u.test(tag.name)) {
    const fault = error(source, "MID_LINE_TAG", range, `Expected <${tag.name}> to start its line.`);
    // A pair within a sentence shows a format to the reader.
    if (!endsLikeSection || !(source.opensLine(closer) || source.text[tag.start - 1] === ">")) return fault;
    return withFix(fault, "Move the tag to a new line", insertion(tag.start, source.lineBreak));
  }
  const message = `Expected [A-Z] to start a top-level tag's name, but found <${tag.name}>.`;
  const fault = error(source, "LOWERCASE_TAG", range, message);
  const name = tag.name.replace(/^./u, (first) => first.toUpperCase());
  if (!endsLikeSection || !source.opensLine(tag) || name === tag.name || HTML_NAME.test(tag.name)) return fault;
  const rename = (start: number): TextEdit => ({ start, end: start + tag.name.length, text: name });
  return withFix(fault, `Rename to <${name}>`, rename(tag.start + "<".length), rename(closer.start + "</".length));
}

/** Unless it repeats the closer before it, the fault is as likely to be a missing or misspelt opener. */
export function strayCloser(source: Source, closer: TagToken, previous: ContentNode | undefined): ParseError {
  const { name, start, end } = closer;
  const fault = error(source, "STRAY_END_TAG", closer, `</${name}> has no <${name}> to close.`);
  const isRepeat =
    previous?.type === "Tag" && previous.tagName === name && !source.slice(previous.location.end.offset, start).trim();
  return isRepeat ? withFix(fault, `Remove </${name}>`, { start, end, text: "" }) : fault;
}

export function unclosedTag(source: Source, opener: TagToken, tagsInside: readonly TagToken[]): ParseError {
  const { length } = source.text;
  const closer = `</${opener.name}>`;
  const fault = error(source, "UNCLOSED_TAG", opener, `<${opener.name}> is never closed. Expected ${closer}.`);
  const depth = depthAt(source, opener.start);
  const mayEndSection = (tag: TagToken): boolean =>
    tag.kind === "closer"
      ? !tag.partner && source.endsLine(tag) && (/^\p{Lu}/u.test(tag.name) || tag.name === opener.name.toLowerCase())
      : tag.kind === "opener" && depthAt(source, tag.start) <= depth;
  if (opener.words || source.beginsSentence(opener) || tagsInside.some(mayEndSection)) return fault;
  const endsInLineBreak = source.beforeLineBreak(length) < length;
  const text = endsInLineBreak ? closer + source.lineBreak : source.lineBreak + closer;
  return withFix(fault, `Add ${closer} at the end`, insertion(length, text));
}

export function unquotedAttribute(source: Source, opener: TagToken): ParseError {
  const { name, malformed, attributes = {} } = opener;
  const message = `Expected each attribute of <${name}> to have a value in quotes, as in title="Hello".`;
  const fault = error(source, "UNQUOTED_ATTRIBUTE", malformed ?? opener, message);
  // Words that joined the name lie in the same range.
  if (!malformed || name.includes(" ")) return fault;
  if (!Object.values(attributes).every((value) => value !== "" && isQuotable(value))) return fault;
  return withFix(fault, "Quote the values", { ...malformed, text: writeAttributes(attributes) });
}

export function tooDeep(source: Source, opener: TagToken, maxDepth: number): ParseError {
  const message = `Tags nest more than ${maxDepth} deep, so the deeper ones are read as text. Raise maxDepth to read them.`;
  return error(source, "TOO_DEEP", opener, message);
}
