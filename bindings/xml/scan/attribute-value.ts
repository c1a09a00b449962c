// Where a quoted attribute value ends when its quotes cannot be trusted, and what is wrong inside it.

import * as faults from "../report/faults.ts";
import { DOUBLE_QUOTE, findForbidden, SINGLE_QUOTE, skipName } from "./characters.ts";
import type { Input } from "./input.ts";
import { ampersandsIn, isSound } from "./references.ts";

export interface ValueEnd {
  end: number;
  /** Whether a closing quote stands at `end`. */
  closed: boolean;
}

const APOSTROPHE = /\p{L}['’]/u;

const isCurlyQuote = (code: number): boolean =>
  code === 0x2018 || code === 0x2019 || code === 0x201c || code === 0x201d;

export function isQuote(code: number): boolean {
  return code === DOUBLE_QUOTE || code === SINGLE_QUOTE || isCurlyQuote(code);
}

/** Returns nothing if the text ends too soon to tell. A value past `maxLength` is cut one character after it. */
export function findValueEnd(input: Input, quote: number, tagName: string, maxLength: number): ValueEnd | undefined {
  const { text, final } = input;
  const start = quote + 1;
  const close = findQuoteLike(text, quote, start);
  const value = text.slice(start, Math.min(close, start + maxLength + 1));
  const bracket = value.indexOf(">");
  const unclosed = { end: start + (value[bracket - 1] === "/" ? bracket - 1 : bracket), closed: false };

  if (bracket !== -1 && value.includes(`</${tagName}>`, bracket + 1)) return unclosed;
  if (value.length > maxLength) return { end: start + value.length, closed: false };
  // A `>` that follows a `<` ends a tag inside the value, so such a value was cut off rather than left unclosed.
  if (close === text.length) return final && /^[^<>]*>/.test(value) ? unclosed : undefined;
  const end = skipInnerQuotes(input, quote, close);
  if (end === undefined) return undefined;
  if (end !== -1) return { end, closed: true };
  return bracket === -1 ? { end: close, closed: true } : unclosed;
}

/** The next quote of the kind at `quote`, or the end of the text. Curly quotes count whichever way they face. */
function findQuoteLike(text: string, quote: number, from: number): number {
  const code = text.charCodeAt(quote);
  const pattern = code === DOUBLE_QUOTE ? /"/g : code === SINGLE_QUOTE ? /'/g : code < 0x201c ? /[‘’]/g : /[“”]/g;
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}

/** Steps over pairs of quotes, as in `"say "hi" now"`, to one that can end a value. Gives -1 if the line has none. */
function skipInnerQuotes({ text, final }: Input, quote: number, first: number): number | undefined {
  for (let at = first, closes = true; ; closes = !closes) {
    if (closes) {
      const nameEnd = skipName(text, at + 1);
      if (nameEnd === text.length) return final ? at : undefined;
      if ((nameEnd === at + 1 ? /[\s>/,<]/ : /=/).test(text[nameEnd])) return at;
      // An apostrophe, as in `'it's fine'`, has no partner to step over.
      if (nameEnd > at + 1 && APOSTROPHE.test(text.slice(at - 1, at + 1))) closes = false;
    }
    const next = findQuoteLike(text, quote, at + 1);
    if (/[<>\r\n]/.test(text.slice(at, next))) return -1;
    if (next === text.length) return final ? -1 : undefined;
    at = next;
  }
}

export function* valueFaults(text: string, quote: number, found: ValueEnd, name: string): Generator<faults.Fault> {
  const start = quote + 1;
  const value = text.slice(start, found.end);
  const curly = isCurlyQuote(text.charCodeAt(quote));
  if (!found.closed) yield faults.unclosedQuote(name, text[quote], quote, found.end);
  else if (curly || value.includes(text[quote])) yield faults.misquotedValue(name, value, quote, curly);

  for (let at = value.indexOf("<"); at !== -1; at = value.indexOf("<", at + 1)) {
    yield faults.bareLessThan(start + at, start + at + 1);
  }
  for (const { at, reference } of ampersandsIn(value)) {
    if (!isSound(reference)) yield faults.bareAmpersand(reference, start + at);
  }
  const forbidden = findForbidden(value);
  if (forbidden !== -1) yield faults.forbiddenCharacter(value.charCodeAt(forbidden), start + forbidden);
}
