// The quick way through the start tags that most documents consist of. Whatever this passes over, start-tag.ts reads.

import type { Settings } from "../settings.ts";
import { MAX_LISTED_ATTRIBUTES, valueIn } from "./attributes.ts";
import {
  AMPERSAND,
  DOUBLE_QUOTE,
  EQUALS,
  GREATER_THAN,
  isSpace,
  LESS_THAN,
  SINGLE_QUOTE,
  SLASH,
  skipMatch,
  skipName,
  standsAt,
} from "./characters.ts";
import { Token } from "./token.ts";

interface Name {
  text: string;
  /** Whether it has a colon or is `xmlns`. The names that XML itself defines need no check. */
  concernsNamespaces: boolean;
  /** One bit, chosen by the spelling. Comparing only names with the same bit speeds up tags of many attributes. */
  bit: number;
}

/** V8 copies a slice up to this long. A longer one would keep its whole document alive in the cache. */
const MAX_CACHED_LENGTH = 12;
const CACHE_MASK = 511;
/** Documents repeat a few names. Reusing their strings saves cutting, hashing and storing each again. */
const recentNames: (Name | undefined)[] = new Array(CACHE_MASK + 1).fill(undefined);

function readName(text: string, start: number): Name | undefined {
  if (start + MAX_CACHED_LENGTH >= text.length) return cutName(text, start);
  const slot =
    (text.charCodeAt(start) * 961 + text.charCodeAt(start + 1) * 31 + text.charCodeAt(start + 2)) & CACHE_MASK;
  const recent = recentNames[slot];
  if (recent && standsAt(text, start, recent.text) && endsName(text.charCodeAt(start + recent.text.length)))
    return recent;
  const name = cutName(text, start);
  if (name && name.text.length <= MAX_CACHED_LENGTH) recentNames[slot] = name;
  return name;
}

const endsName = (code: number): boolean => code === GREATER_THAN || code === EQUALS || code <= 0x20 || code === SLASH;

function cutName(text: string, start: number): Name | undefined {
  const name = text.slice(start, skipName(text, start));
  if (name === "") return undefined;
  const hasPrefix = name.includes(":") && name !== "xml:lang" && name !== "xml:space";
  const bit = 1 << ((name.charCodeAt(0) + 3 * name.charCodeAt(name.length - 1) + 7 * name.length) % 30);
  return { text: name, concernsNamespaces: hasPrefix || name === "xmlns", bit };
}

/** Beyond this length a value, such as a path in SVG, is quicker to read with a regular expression. */
const SHORT_VALUE = 16;
const TIDY_IN_DOUBLE_QUOTES = /[ !#-%'-;=-\uD7FF]*/y;
const TIDY_IN_SINGLE_QUOTES = /[ -%(-;=-\uD7FF]*/y;

/** The index of the closing quote, or -1 if the value has anything to decode or report. */
function findTidyValueEnd(text: string, quote: number): number {
  const mark = text.charCodeAt(quote);
  if (mark !== DOUBLE_QUOTE && mark !== SINGLE_QUOTE) return -1;
  const limit = Math.min(text.length, quote + SHORT_VALUE);
  for (let at = quote + 1; at < limit; at++) {
    const code = text.charCodeAt(at);
    if (code === mark) return at;
    if (code < 0x20 || code === AMPERSAND || code === LESS_THAN || code >= 0xd800) return -1;
  }
  const end = skipMatch(mark === DOUBLE_QUOTE ? TIDY_IN_DOUBLE_QUOTES : TIDY_IN_SINGLE_QUOTES, text, limit);
  return end < text.length && text.charCodeAt(end) === mark ? end : -1;
}

/** Scans a start tag that is complete, faultless and within the limits. It fills in `spare` if it is given one. */
export function scanTidyTag(text: string, start: number, settings: Settings, spare?: Token): Token | undefined {
  const name = readName(text, start + 1);
  if (!name) return undefined;
  let { concernsNamespaces } = name;
  let attributes: string[] | undefined;
  let bits = 0;

  for (let end = start + 1 + name.text.length, count = 1; ; count++) {
    let at = end;
    let code = 0;
    for (; at < text.length; at++) {
      code = text.charCodeAt(at);
      if (!isSpace(code)) break;
    }
    if (code === GREATER_THAN || (code === SLASH && at + 1 < text.length && text.charCodeAt(at + 1) === GREATER_THAN)) {
      const tag = spare ?? new Token("start-tag", 0, 0, "");
      tag.start = start;
      tag.end = code === SLASH ? at + 2 : at + 1;
      tag.value = name.text;
      tag.plain = true;
      tag.selfClosing = code === SLASH;
      tag.concernsNamespaces = concernsNamespaces;
      tag.ownAttributes = attributes;
      return tag;
    }
    if (at === end || count > settings.maxAttrCount || count > MAX_LISTED_ATTRIBUTES) return undefined;
    const key = readName(text, at);
    if (!key || ((bits & key.bit) !== 0 && valueIn(attributes as string[], key.text) !== undefined)) return undefined;
    bits |= key.bit;
    const quote = at + key.text.length + 1;
    if (quote >= text.length || text.charCodeAt(quote - 1) !== EQUALS) return undefined;
    const close = findTidyValueEnd(text, quote);
    if (close === -1 || close - quote - 1 > settings.maxAttrValueLength) return undefined;

    const value = text.slice(quote + 1, close);
    // The first `push` would make room for 16 more entries, and few tags have a third attribute.
    if (!attributes) attributes = [key.text, value];
    else if (count === 2) attributes = [attributes[0], attributes[1], key.text, value];
    else attributes.push(key.text, value);
    concernsNamespaces ||= key.concernsNamespaces;
    end = close + 1;
  }
}
