// Prompts talk about their own tags: "Put the result in <answer></answer> tags". Such a tag is only mentioned.

import type { Source } from "./source.ts";
import { isCapitalised } from "./tag-case.ts";
import type { TagToken } from "./tokens.ts";
import type { ParseError } from "./types.ts";

const NAME_IN_TAG = /(?:<|&lt;)\/?([\p{L}\p{N}_-]+)/gu;
const START_OF_CONTENT = /[\p{L}\p{N}<{[]/uy;

/** Whether a lower-case start tag is part of a sentence, and stands at the start of its line only by chance. */
export function isMentionedOpener(opener: TagToken, source: Source): boolean {
  if (isCapitalised(opener.name) || source.endsLine(opener) || opener.closesItself) return false;
  const closer = opener.partner;
  if (!closer) {
    START_OF_CONTENT.lastIndex = opener.end;
    return !START_OF_CONTENT.test(source.text);
  }
  const goesOn = !source.endsLine(closer) && source.text[source.skipBlanks(closer.end)] !== "<";
  return goesOn && (closer.start === opener.end || source.beginsSentence(opener));
}

/** Takes back the fixes that would capitalise a name in some places, but leave it as it is where it is mentioned. */
export function withdrawPartialRenames(errors: readonly ParseError[], text: string): void {
  const renames = errors.filter(({ code, fix }) => code === "LOWERCASE_TAG" && fix);
  if (renames.length === 0) return;
  const renamedAt = new Uint8Array(text.length + 1);
  for (const { fix } of renames) for (const { end } of fix?.edits ?? []) renamedAt[end] = 1;

  const mentioned = new Set<string>();
  for (const { 0: written, 1: name, index } of text.matchAll(NAME_IN_TAG)) {
    if (renamedAt[index + written.length] === 0) mentioned.add(name);
  }
  for (const error of renames) {
    if (error.fix?.edits.some(({ start, end }) => mentioned.has(text.slice(start, end)))) delete error.fix;
  }
}
