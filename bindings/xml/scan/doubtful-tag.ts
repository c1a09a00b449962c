// Prose and code can look like a sloppy start tag: `if a<b and c>d`, `cat <<END > out`, `Dear <your name here>`. But
// `<key points>` and `<input checked>` are tags. Only what follows can tell, and well-formed XML never raises the doubt.

import { skipName, skipSpace } from "./characters.ts";
import type { Input } from "./input.ts";
import type { Scanned, Surroundings, Token } from "./token.ts";

/** How far to look past a tag that cannot be judged by itself. A stream holds back at most about this much. */
export const LOOKAHEAD = 2048;
/** A text may be full of such tags, so the characters looked at are capped at this many for each one read. */
const LOOKS_PER_CHARACTER = 16;
/** This much is allowed on top of that, so that only a long text can use it up. */
const FREE_LOOKING = 1000 * LOOKAHEAD;

/** The end of an operand, or the first `<` of `<<`. */
const BEFORE_OPERATOR = /[\p{L}\p{N}_)\]<]/u;

export class DoubtfulTags {
  readonly #input: Input;
  readonly #open: Surroundings;
  #looked = 0;

  constructor(input: Input, open: Surroundings) {
    this.#input = input;
    this.#open = open;
  }

  /**
   * The tag's own end tag shows that it is one, and the end tag of an element around it shows that it is not. With
   * neither in sight, it is text if what stands `before` it makes its `<` look like an operator.
   */
  judge(tag: Token, before: string): Scanned {
    const { text, base, final } = this.#input;
    const byItself = BEFORE_OPERATOR.test(before.slice(-1)) ? "prose" : tag;
    if (tag.looseWords === 1 && standsApart(before)) return tag;
    // Outside every element, nothing that follows could speak against the tag.
    if (byItself === tag && this.#open.innermostName === undefined) return tag;
    if (this.#looked > FREE_LOOKING + LOOKS_PER_CHARACTER * (base + tag.start)) return byItself;

    const following = text.slice(tag.end, tag.end + LOOKAHEAD);
    const telling = this.#findTellingEndTag(following, tag.value.toLowerCase());
    if (!telling && !final && following.length < LOOKAHEAD) return "short";
    this.#looked += telling?.at ?? following.length;
    if (!telling) return byItself;
    return telling.isOwn ? tag : "prose";
  }

  #findTellingEndTag(text: string, ownName: string): { at: number; isOwn: boolean } | undefined {
    for (let at = text.indexOf("</"); at !== -1; at = text.indexOf("</", at + 2)) {
      const nameStart = skipSpace(text, at + 2);
      const nameEnd = skipName(text, nameStart);
      if (nameEnd === text.length) break;
      const name = text.slice(nameStart, nameEnd).toLowerCase();
      if (name === ownName || this.#open.has(name)) return { at, isOwn: name === ownName };
    }
    return undefined;
  }
}

/** Whether a tag begins its line or follows another tag, as `<key points>` and `<td nowrap>` do. */
function standsApart(before: string): boolean {
  const words = before.trimEnd();
  return words === "" || words.endsWith(">") || before.includes("\n", words.length);
}
