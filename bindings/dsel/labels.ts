// Between a label and its spelling.

import { expectString } from "../core/arguments.ts";
import { unicodeEscape } from "../core/escape.ts";

/** Stands in for an endpoint or a box's label that the text leaves out. */
export const MISSING_LABEL = "<missing>";

const UNESCAPED: Record<string, string> = { "`": "`", "\\": "\\", n: "\n", r: "\r", t: "\t", "(": "(" };
const ESCAPED: Record<string, string> = { "`": "\\`", "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

const ESCAPE_OR_CR = /\\(?:u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|([^\r]))|\r\n?/gu;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(.))/gsu;

/** Controls and lone surrogates are escaped as well, so that printed text survives a terminal and UTF-8. */
const NEEDS_ESCAPE = /[`\\\p{Cc}\p{Cs}\u2028\u2029]/gu;
/** A leading `"` could stand bare, but would draw a warning. */
const NEEDS_BACKTICKS = /^$|^(?:id)?->$|^[;"]|[\s()`\p{Cc}\p{Cs}]/u;

function resolveEscape(fourDigits?: string, braced?: string, character?: string): string | undefined {
  if (character !== undefined) return UNESCAPED[character];
  const codePoint = Number.parseInt(fourDigits ?? braced ?? "", 16);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : undefined;
}

/** The label that stands between backticks. An unknown escape keeps both its characters. */
export function unescapeLabel(inside: string): string {
  if (!/[\\\r]/.test(inside)) return inside;
  // `replace` would list all the matches first, which for a long label of escapes takes a hundred times its size.
  const parts: string[] = [];
  let copiedTo = 0;
  ESCAPE_OR_CR.lastIndex = 0;
  for (let match = ESCAPE_OR_CR.exec(inside); match; match = ESCAPE_OR_CR.exec(inside)) {
    const [spelling, fourDigits, braced, character] = match;
    const meaning = spelling[0] === "\r" ? "\n" : resolveEscape(fourDigits, braced, character);
    if (meaning === undefined) continue;
    if (match.index > copiedTo) parts.push(inside.slice(copiedTo, match.index));
    parts.push(meaning);
    copiedTo = match.index + spelling.length;
  }
  return parts.join("") + inside.slice(copiedTo);
}

export function* findUnknownEscapes(spelling: string): Generator<{ index: number; text: string }> {
  for (const match of spelling.matchAll(ESCAPE)) {
    const [text, fourDigits, braced, character] = match;
    if (resolveEscape(fourDigits, braced, character) === undefined) yield { index: match.index, text };
  }
}

export function hasUnknownEscape(spelling: string): boolean {
  return spelling.includes("\\") && !findUnknownEscapes(spelling).next().done;
}

export function inBackticks(label: string): string {
  return `\`${label.replace(NEEDS_ESCAPE, (character) => ESCAPED[character] ?? unicodeEscape(character))}\``;
}

/**
 * Spells any string as one label: bare where it can be, else in backticks.
 *
 * @example
 * quoteLabel("big square"); // "`big square`"
 */
export function quoteLabel(label: string): string {
  expectString("label", label);
  return NEEDS_BACKTICKS.test(label) ? inBackticks(label) : label;
}
