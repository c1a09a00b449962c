// The character classes of XML 1.0, fifth edition: https://www.w3.org/TR/xml/#charsets

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const BANG = 0x21;
export const DOUBLE_QUOTE = 0x22;
export const HASH = 0x23;
export const AMPERSAND = 0x26;
export const SINGLE_QUOTE = 0x27;
export const COMMA = 0x2c;
export const SLASH = 0x2f;
export const SEMICOLON = 0x3b;
export const LESS_THAN = 0x3c;
export const EQUALS = 0x3d;
export const GREATER_THAN = 0x3e;
export const QUESTION_MARK = 0x3f;
export const CLOSE_BRACKET = 0x5d;
export const BACKTICK = 0x60;

/** A longer run of letters is data, such as base64, and waiting for its end would hold up a stream. */
const MAX_NAME_LENGTH = 50_000;

const NAME_START =
  String.raw`:A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F` +
  String.raw`\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}`;
const NAME_PART = String.raw`\u0300-\u036F${NAME_START}\-.0-9\xB7\u203F\u2040`;
const NAME = new RegExp(`[${NAME_START}][${NAME_PART}]{0,${MAX_NAME_LENGTH - 1}}`, "uy");
const NAME_TOKEN = new RegExp(`[${NAME_PART}]{1,${MAX_NAME_LENGTH}}`, "uy");

/** The body of a character class: what XML forbids. Without the `u` flag it also matches half of a valid pair. */
export const FORBIDDEN = String.raw`\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF`;
const FORBIDDEN_CHARACTER = new RegExp(`[${FORBIDDEN}]`, "u");

/** Where a sticky pattern's match at `start` ends, or `start` if there is none. */
export function skipMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** 1 for each ASCII character that a sticky or global pattern matches. */
export const asciiTable = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 0x80 }, (_, code) => skipMatch(pattern, String.fromCharCode(code), 0));
const STARTS_NAME = asciiTable(NAME);
const CONTINUES_NAME = asciiTable(NAME_TOKEN);

/** Where the name at `start` ends, or `start` if there is none. */
export function skipName(text: string, start: number): number {
  const stop = Math.min(text.length, start + MAX_NAME_LENGTH);
  let allowed = STARTS_NAME;
  let at = start;
  for (; at < stop; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x80) return skipMatch(NAME, text, start);
    if (allowed[code] === 0) break;
    allowed = CONTINUES_NAME;
  }
  return at;
}

/** `startsWith`, which V8 is slow at for short words. The text must have room for the word. */
export function standsAt(text: string, start: number, word: string): boolean {
  for (let index = 0; index < word.length; index++) {
    if (text.charCodeAt(start + index) !== word.charCodeAt(index)) return false;
  }
  return true;
}

export function skipNameToken(text: string, start: number): number {
  return skipMatch(NAME_TOKEN, text, start);
}

export function isName(text: string): boolean {
  return text !== "" && skipName(text, 0) === text.length;
}

export function isSpace(code: number): boolean {
  return code <= 0x20 && (code === 0x20 || code === 0x0a || code === 0x09 || code === CARRIAGE_RETURN);
}

export function skipSpace(text: string, start: number): number {
  let at = start;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

export function isBlank(text: string): boolean {
  return skipSpace(text, 0) === text.length;
}

export function isHighSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdbff;
}

export function isAllowedCodePoint(code: number): boolean {
  if (code < 0x20) return isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code <= 0x10ffff);
}

/** The index of the first character that XML forbids, or -1. */
export function findForbidden(text: string): number {
  return text.search(FORBIDDEN_CHARACTER);
}
