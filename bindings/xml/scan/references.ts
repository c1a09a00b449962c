// From text as it is written to text as XML reads it.

import { HASH, isAllowedCodePoint, SEMICOLON, skipMatch, skipName } from "./characters.ts";
import { GrowingText } from "./growing-text.ts";
import { HTML_CHARACTERS, type NamedCharacters } from "./html-names.ts";

function predefined(name: string): string | undefined {
  switch (name) {
    case "amp":
      return "&";
    case "lt":
      return "<";
    case "gt":
      return ">";
    case "quot":
      return '"';
    case "apos":
      return "'";
    default:
      return undefined;
  }
}

/** Leading zeros are legal, so there is room for many; the bound keeps a stream from waiting on digits for ever. */
const CHARACTER_NUMBER = /#(?:x[0-9a-fA-F]{0,200}|[0-9]{0,200})/y;

/** Where the name or number after the `&` at `start` ends. A reference has its `;` there. */
export function skipReferenceBody(text: string, start: number): number {
  return text.charCodeAt(start + 1) === HASH ? skipMatch(CHARACTER_NUMBER, text, start + 1) : skipName(text, start + 1);
}

/** What stands between the `&` or `%` at `start` and its `;`, if a reference starts there. */
export function referenceAt(text: string, start: number): string | undefined {
  const end = skipReferenceBody(text, start);
  return end > start + 1 && text.charCodeAt(end) === SEMICOLON ? text.slice(start + 1, end) : undefined;
}

/** The character that `lt`, `#60` or `#x3C` stands for. */
export function characterOf(reference: string): string | undefined {
  if (reference.charCodeAt(0) !== HASH) return predefined(reference);
  const code = reference[1] === "x" ? Number.parseInt(reference.slice(2), 16) : Number(reference.slice(1));
  return isAllowedCodePoint(code) ? String.fromCodePoint(code) : undefined;
}

/** Whether only a DOCTYPE could say what the reference stands for. */
export function namesEntity(reference: string): boolean {
  return reference.charCodeAt(0) !== HASH && predefined(reference) === undefined;
}

/** Whether an `&` begins a reference to an entity, or to a character that XML allows. */
export function isSound(reference: string | undefined): boolean {
  return reference !== undefined && (namesEntity(reference) || characterOf(reference) !== undefined);
}

export function* ampersandsIn(text: string): Generator<{ at: number; reference: string | undefined }> {
  for (let at = text.indexOf("&"); at !== -1; at = text.indexOf("&", at + 1)) {
    yield { at, reference: referenceAt(text, at) };
  }
}

/** Replaces each `&` and its reference, if it has one. Where `replace` returns nothing, the text stays. */
export function replaceReferences(
  text: string,
  replace: (reference: string | undefined) => string | undefined,
): string {
  let at = text.indexOf("&");
  if (at === -1) return text;
  const result = new GrowingText();
  let copiedTo = 0;
  for (; at !== -1; at = text.indexOf("&", at + 1)) {
    const reference = referenceAt(text, at);
    const replacement = replace(reference);
    if (replacement === undefined) continue;
    result.add(text.slice(copiedTo, at));
    result.add(replacement);
    copiedTo = at + (reference === undefined ? 1 : reference.length + 2);
  }
  result.add(text.slice(copiedTo));
  return result.take();
}

/** Decodes the references that XML defines, and those that `names` has. */
export function decodeReferences(written: string, names = HTML_CHARACTERS): string {
  return replaceReferences(written, (reference) => reference && (characterOf(reference) ?? names.get(reference)));
}

export function normalizeLineEnds(written: string): string {
  return written.includes("\r") ? written.replace(/\r\n?/g, "\n") : written;
}

export function decodeCharacterData(written: string, names: NamedCharacters): string {
  return decodeReferences(normalizeLineEnds(written), names);
}

export function decodeAttributeValue(written: string, names: NamedCharacters): string {
  return decodeReferences(written.replace(/\r\n|[\t\n\r]/g, " "), names);
}

/** XML has no way to write `--` in a comment, or `-` at its end, so a space goes between. */
export function repairComment(written: string): string {
  return written.replace(/-(?=-|$)/g, "- ");
}
