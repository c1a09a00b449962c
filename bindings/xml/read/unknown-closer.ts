// An end tag whose name is not open is either the innermost element's, misnamed, as in `<a>1</b><c>`, or a stray, as
// in `<a>x</z>y</a>`. Only what follows can tell.

import { isBlank, skipName, skipSpace } from "../scan/characters.ts";
import { LOOKAHEAD } from "../scan/doubtful-tag.ts";
import type { Token } from "../scan/token.ts";
import type { Tokenizer } from "../scan/tokenizer.ts";
import type { OpenElement, OpenElements } from "./open-elements.ts";

export function judgeUnknownCloser(
  tag: Token,
  open: OpenElements,
  tokenizer: Tokenizer,
): "misnamed" | "stray" | "wait" {
  const element = open.innermost;
  if (!element || tag.start < element.staysOpenUntil) return "stray";

  const { text, final } = tokenizer.peek(LOOKAHEAD);
  const telling = findTellingTag(text, element, open);
  if (telling === undefined && !final && text.length < LOOKAHEAD) return "wait";
  if (telling ? !telling.isOwnCloser : looksFinished(element, text, final)) return "misnamed";
  element.staysOpenUntil = tag.end + (telling?.at ?? text.length >> 1);
  return "stray";
}

/** The element's own closer shows that it goes on. A sibling's start or an ancestor's end shows that it does not. */
function findTellingTag(
  text: string,
  element: OpenElement,
  open: OpenElements,
): { at: number; isOwnCloser: boolean } | undefined {
  const ownName = element.name.toLowerCase();
  for (let at = text.indexOf("<"); at !== -1; at = text.indexOf("<", at + 1)) {
    const isCloser = text[at + 1] === "/";
    const nameStart = at + (isCloser ? 2 : 1);
    const nameEnd = skipName(text, nameStart);
    if (nameEnd === text.length) break;
    const name = text.slice(nameStart, nameEnd).toLowerCase();
    if (name === ownName) return { at, isOwnCloser: isCloser };
    if (isCloser && open.has(name)) return { at, isOwnCloser: false };
  }
  return undefined;
}

/** With no tag to go by: an element of plain text is over if the input soon ends or another element follows. */
function looksFinished(element: OpenElement, following: string, final: boolean): boolean {
  if (element.hasChildElements) return final && isBlank(following);
  const next = skipSpace(following, 0);
  return final || (following[next] === "<" && skipName(following, next + 1) > next + 1);
}
