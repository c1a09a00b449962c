// The quick way through the start tags that most documents consist of. Whatever this passes over, start-tag.ts reads.

import type { Settings } from "../settings.ts";
import {
  AMPERSAND,
  DOUBLE_QUOTE,
  EQUALS,
  GREATER_THAN,
  LESS_THAN,
  SINGLE_QUOTE,
  SLASH,
  skipName,
  skipSpace,
  standsAt,
} from "./characters.ts";
import { Token } from "./token.ts";

interface Name {
  text: string;
  /** Whether it has a colon or is `xmlns`. */
  concernsNamespaces: boolean;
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
  return name === "" ? undefined : { text: name, concernsNamespaces: name === "xmlns" || name.includes(":") };
}

/** The index of the closing quote, or -1 if the value has anything to decode or report. */
function findTidyValueEnd(text: string, quote: number): number {
  const mark = text.charCodeAt(quote);
  if (mark !== DOUBLE_QUOTE && mark !== SINGLE_QUOTE) return -1;
  for (let at = quote + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === mark) return at;
    if (code < 0x20 || code === AMPERSAND || code === LESS_THAN || code >= 0xd800) break;
  }
  return -1;
}

/** Scans a start tag that is complete, faultless and within the limits. */
export function scanTidyTag(text: string, start: number, settings: Settings): Token | undefined {
  const name = readName(text, start + 1);
  if (!name) return undefined;
  const tag = new Token("start-tag", start, start, name.text);
  tag.concernsNamespaces = name.concernsNamespaces;

  for (let end = start + 1 + name.text.length, count = 1; ; count++) {
    const at = skipSpace(text, end);
    if (at === text.length) return undefined;
    const code = text.charCodeAt(at);
    if (code === GREATER_THAN || code === SLASH) {
      tag.selfClosing = code === SLASH;
      tag.end = tag.selfClosing ? at + 2 : at + 1;
      return !tag.selfClosing || text.charCodeAt(at + 1) === GREATER_THAN ? tag : undefined;
    }
    const key = at > end && count <= settings.maxAttrCount ? readName(text, at) : undefined;
    if (!key) return undefined;
    const quote = at + key.text.length + 1;
    if (quote >= text.length || text.charCodeAt(quote - 1) !== EQUALS) return undefined;
    const close = findTidyValueEnd(text, quote);
    if (close === -1 || close - quote - 1 > settings.maxAttrValueLength) return undefined;

    tag.attributes ??= new Map();
    tag.attributes.set(key.text, text.slice(quote + 1, close));
    if (count > 1 && tag.attributes.size < count) return undefined;
    tag.concernsNamespaces ||= key.concernsNamespaces;
    end = close + 1;
  }
}
