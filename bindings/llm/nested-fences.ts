// A prompt often shows a template in a fence, and the template has fences of its own with markers of the same length.
// CommonMark ends the outer fence with the first inner one, which cuts the template's sections in half.

import { type ClosersAhead, canClose, isRival } from "./lookahead.ts";
import type { Source } from "./source.ts";
import { Tally } from "./tally.ts";
import type { Marker, Token } from "./tokens.ts";

export class NestedFences {
  readonly #tokens: readonly Token[];
  readonly #source: Source;
  readonly #closers: ClosersAhead;
  /** How far a search went in vain. None starts before this again, which keeps pairing linear. */
  #searchedTo = 0;

  constructor(tokens: readonly Token[], source: Source, closers: ClosersAhead) {
    this.#tokens = tokens;
    this.#source = source;
    this.#closers = closers;
  }

  /**
   * The index of the marker that ends a template. That is `closing`, the marker that CommonMark takes, unless it stands
   * inside one of the template's sections and a later marker leaves them all whole. `around` has the open sections.
   */
  findClosing(openingIndex: number, closing: number, around: Tally): number {
    if (closing < this.#searchedTo) return closing;
    const opening = this.#tokens[openingIndex] as Marker;
    const inside = new Tally();
    let openCount = 0;
    let isInInnerFence = false;
    let index = openingIndex + 1;
    for (; index < this.#tokens.length; index++) {
      const token = this.#tokens[index];
      if (index === closing && openCount === 0) return closing;
      if (token.kind === "marker") {
        if (!isRival(token, opening)) continue;
        const isBare = canClose(token, this.#source);
        if (isBare && !isInInnerFence && openCount === 0) return index;
        isInInnerFence = !(isBare && isInInnerFence);
      } else if (isInInnerFence || token.closesItself) {
        // The tags in an inner fence are its code.
      } else if (token.kind === "closer") {
        if (inside.remove(token.name)) openCount--;
        else if (around.has(token.name) && !this.#closers.closesAgain(index)) break;
      } else if (this.#source.endsLine(token) && this.#closers.spare(index) > around.count(token.name)) {
        inside.add(token.name);
        openCount++;
      }
    }
    this.#searchedTo = index;
    return closing;
  }
}
