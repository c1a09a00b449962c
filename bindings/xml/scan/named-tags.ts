// With the `tags` option, only the named tags are markup. All that stands between them is text, and has no faults.

import { SLASH, skipName, skipSpace } from "./characters.ts";
import type { Input } from "./input.ts";
import { skipReferenceBody } from "./references.ts";
import { Token } from "./token.ts";

/** Whether the `<` at `at` is followed by one of the names, or by the start of one where the text ends. */
export function mayBeginNamedTag(text: string, at: number, tags: ReadonlySet<string>): boolean {
  const nameStart = text.charCodeAt(at + 1) === SLASH ? skipSpace(text, at + 2) : at + 1;
  const nameEnd = skipName(text, nameStart);
  const name = text.slice(nameStart, nameEnd).toLowerCase();
  if (nameEnd < text.length) return tags.has(name);
  // In capitals, because the lower case of a Greek sigma depends on whether its word goes on.
  const start = name.toUpperCase();
  return [...tags].some((tag) => tag.toUpperCase().startsWith(start));
}

/** Scans text up to the next tag that may be a named one. The first character is text in any case. */
export function scanUpToNamedTag(input: Input, tags: ReadonlySet<string>, decodes: boolean): Token | undefined {
  const { text, at, final } = input;
  let end = text.indexOf("<", at + 1);
  while (end !== -1 && !mayBeginNamedTag(text, end, tags)) end = text.indexOf("<", end + 1);
  if (end === -1) end = decodes && !final ? findUnfinishedReference(text, at) : text.length;
  if (end === at) return undefined;
  const token = new Token(decodes ? "text" : "literal", at, end, text.slice(at, end));
  token.plain = false;
  return token;
}

function findUnfinishedReference(text: string, from: number): number {
  const ampersand = text.lastIndexOf("&");
  return ampersand >= from && skipReferenceBody(text, ampersand) === text.length ? ampersand : text.length;
}
