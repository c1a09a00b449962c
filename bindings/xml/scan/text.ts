import * as faults from "../report/faults.ts";
import {
  AMPERSAND,
  asciiTable,
  CARRIAGE_RETURN,
  CLOSE_BRACKET,
  FORBIDDEN,
  isAllowedCodePoint,
  LESS_THAN,
  SPACE,
  skipMatch,
  skipName,
  TAB,
} from "./characters.ts";
import type { Input } from "./input.ts";
import { characterOf, namesEntity, referenceAt, skipReferenceBody } from "./references.ts";
import { Token } from "./token.ts";

/** A kind of text, and the characters in it that need a second look. */
export interface TextKind {
  type: "text" | "literal";
  /** Matches up to the first such character, which is 10 to 20% quicker than searching for it. */
  run: RegExp;
  stopsAtAscii: Uint8Array;
}

function kind(type: TextKind["type"], delimiters: string): TextKind {
  const stops = `${delimiters}\\r${FORBIDDEN}`;
  const run = new RegExp(`[^${stops}]*`, "y");
  return { type, run, stopsAtAscii: asciiTable(new RegExp(`[${stops}]`, "y")) };
}

export const LENIENT_TEXT = kind("text", "<&");
export const STRICT_TEXT = kind("text", "<&\\]");
export const CDATA_TEXT = kind("literal", "\\]");
export const RAW_TEXT = kind("literal", "<");

/**
 * Text up to this long is quicker to read than a regular expression is to start. That covers most indentation, and
 * makes events in indented files 5 to 10% quicker than a bound of 10 does.
 */
const SHORT_TEXT = 20;
/** A run such as `<<<<<<<` is one fault. The bound keeps a stream from holding an endless one. */
const LESS_THAN_RUN = /<{1,64}/y;

/**
 * Scans text up to the next markup or fault; a fault is a token of its own. Returns nothing when the very first
 * character cannot be judged yet.
 */
export function scanText(input: Input, kind: TextKind): Token | undefined {
  const { text, at: start } = input;
  let plain = true;
  let end = start;
  while (end < text.length) {
    end = findStop(text, end, kind);
    if (end === text.length) break;
    const code = text.charCodeAt(end);
    if (code === LESS_THAN) break;
    const length = harmlessLength(input, end);
    if (length === 0) break;
    if (code === AMPERSAND || code === CARRIAGE_RETURN) plain = false;
    end += length;
  }
  if (end === start) return scanOddity(input, kind.type);
  const token = new Token(kind.type, start, end, text.slice(start, end));
  token.plain = plain;
  return token;
}

/** Where the text at `start` first has a character that any mode must look at. */
export function skipPlainText(text: string, start: number): number {
  return findStop(text, start, STRICT_TEXT);
}

const ESCAPE = /&(?:amp|lt|gt|quot|apos);/y;

/** Like `skipPlainText` for text that starts with an escape, such as `&amp;`. It passes any further ones too. */
export function skipEscapedText(text: string, start: number): number {
  let end = start;
  for (let next = skipMatch(ESCAPE, text, end); next > end; next = skipMatch(ESCAPE, text, end)) {
    end = skipPlainText(text, next);
    if (end === text.length || text.charCodeAt(end) !== AMPERSAND) break;
  }
  return end;
}

/** A line feed with each number of spaces after it, and with each number of tabs. */
const [SPACE_INDENTS, TAB_INDENTS] = [" ", "\t"].map((unit) =>
  Array.from({ length: 64 }, (_, count) => ["\n", unit.repeat(count)].join("")),
);

/** The line feed at `start` with the indentation after it, if a tag follows. Equal ones are all one string. */
export function readIndent(text: string, start: number): string | undefined {
  const limit = Math.min(text.length - 1, start + SPACE_INDENTS.length);
  const unit = text.charCodeAt(start + 1) === TAB ? TAB : SPACE;
  for (let at = start + 1; at < limit; at++) {
    const code = text.charCodeAt(at);
    if (code === unit) continue;
    return code === LESS_THAN ? (unit === TAB ? TAB_INDENTS : SPACE_INDENTS)[at - start - 1] : undefined;
  }
  return undefined;
}

function findStop(text: string, start: number, { run, stopsAtAscii }: TextKind): number {
  const limit = Math.min(text.length, start + SHORT_TEXT);
  let at = start;
  for (; at < limit; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80) break;
    if (stopsAtAscii[code] === 1) return at;
  }
  return skipMatch(run, text, at);
}

/** How many characters at a stop are ordinary text after all. */
function harmlessLength({ text, final }: Input, at: number): number {
  const code = text.codePointAt(at) as number;
  if (code === AMPERSAND) {
    const reference = referenceAt(text, at);
    return reference && characterOf(reference) ? reference.length + 2 : 0;
  }
  if (code === CLOSE_BRACKET) {
    const next = text.slice(at, at + 3);
    return next === "]]>" || (!final && "]]>".startsWith(next)) ? 0 : 1;
  }
  if (!isAllowedCodePoint(code)) return 0;
  return code > 0xffff ? 2 : 1;
}

function scanOddity({ text, at, final }: Input, type: TextKind["type"]): Token | undefined {
  const asText = (length: number): Token => new Token(type, at, at + length, text.slice(at, at + length));
  const code = text.charCodeAt(at);
  if (code === CLOSE_BRACKET)
    return text.startsWith("]]>", at) ? asText(3).blame(faults.cdataEndInText(at)) : undefined;
  if (code !== AMPERSAND) return asText(1).blame(faults.forbiddenCharacter(code, at));
  if (!final && skipReferenceBody(text, at) === text.length) return undefined;
  const reference = referenceAt(text, at);
  if (reference && namesEntity(reference)) return new Token("entity", at, at + reference.length + 2, reference);
  return asText(1).blame(faults.bareAmpersand(reference, at));
}

/** Scans a `<` that begins no markup, with any more that follow it. */
export function scanBareLessThan({ text, at, final }: Input): Token | undefined {
  let end = skipMatch(LESS_THAN_RUN, text, at);
  if (end === text.length && !final) return undefined;
  const lastMayBeginMarkup = skipName(text, end) > end || /[/!?]/.test(text.charAt(end));
  if (end > at + 1 && lastMayBeginMarkup) end--;
  return new Token("text", at, end, text.slice(at, end)).blame(faults.bareLessThan(at, end));
}
