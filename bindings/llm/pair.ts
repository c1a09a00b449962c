// Decides, in one pass, which openers begin sections and where each fence ends.

import { ClosersAhead, MarkersAhead, NONE } from "./lookahead.ts";
import type { Source } from "./source.ts";
import { Tally } from "./tally.ts";
import type { Marker, TagToken, Token } from "./tokens.ts";

export interface Fence {
  kind: "fence";
  opening: Marker;
  /** Its closing marker, or the closer of its section. Without either, it runs to the end of the input. */
  until: Token | undefined;
}

/** Folds each fence into one item, and gives the two tags of each section their `partner`. */
export function pair(tokens: readonly Token[], source: Source): (TagToken | Fence)[] {
  return new Pairing(tokens, source).run();
}

class Pairing {
  readonly #tokens: readonly Token[];
  readonly #source: Source;
  readonly #markers: MarkersAhead;
  #closersAhead: ClosersAhead | undefined;
  readonly #open: TagToken[] = [];
  /** How many of `#open` have each name, so that a stray closer costs no search. */
  readonly #openNames = new Tally();
  /** The literal start tags on the line that ends at `#literalLineEnd`, less those closed on it. */
  #literalNames = new Tally();
  #literalLineEnd = 0;

  constructor(tokens: readonly Token[], source: Source) {
    this.#tokens = tokens;
    this.#source = source;
    this.#markers = new MarkersAhead(tokens, source);
  }

  /** Most documents never need it. */
  get #closers(): ClosersAhead {
    this.#closersAhead ??= new ClosersAhead(this.#tokens);
    return this.#closersAhead;
  }

  run(): (TagToken | Fence)[] {
    const items: (TagToken | Fence)[] = [];
    for (let index = 0; index < this.#tokens.length; index++) {
      const token = this.#tokens[index];
      if (token.kind === "marker") {
        const last = this.#findFenceEnd(token, index);
        const until = this.#tokens.at(last);
        items.push({ kind: "fence", opening: token, until });
        index = until?.kind === "closer" ? last - 1 : last;
        continue;
      }
      items.push(token);
      if (token.kind === "closer") this.#close(token, index);
      else if (!token.closesItself) this.#begin(token);
    }
    return items;
  }

  #begin(tag: TagToken): void {
    if (tag.kind === "opener") {
      this.#open.push(tag);
      this.#openNames.add(tag.name);
    } else if (this.#openNames.has(tag.name)) {
      if (tag.start >= this.#literalLineEnd) {
        this.#literalNames = new Tally();
        this.#literalLineEnd = this.#source.startOfLine(this.#source.lineAt(tag.start) + 1);
      }
      this.#literalNames.add(tag.name);
    }
  }

  /** Closes the innermost section of the closer's name. Openers after that one's stay without a partner. */
  #close(closer: TagToken, index: number): void {
    const { name } = closer;
    if (!this.#openNames.has(name)) return;
    // "Write <A>this</A>" inside <A> is text, but "see <A> above</A>" may hold the only closer.
    const closesLiteral = closer.start < this.#literalLineEnd && this.#literalNames.remove(name);
    if (closesLiteral && this.#closers.closesAgain(index)) return;

    let opener: TagToken;
    do {
      opener = this.#open.pop() as TagToken;
      this.#openNames.remove(opener.name);
    } while (opener.name !== name);
    opener.partner = closer;
    closer.partner = opener;
  }

  /** The index of the token that ends the fence, or the number of tokens. */
  #findFenceEnd(opening: Marker, openingIndex: number): number {
    const closing = this.#markers.closing(openingIndex);
    const limit = closing === NONE ? this.#tokens.length : closing;
    const openedInside = new Tally();
    for (let index = openingIndex + 1; index < limit; index++) {
      const token = this.#tokens[index];
      if (token.kind === "marker" || token.closesItself || !this.#openNames.has(token.name)) continue;
      if (token.kind !== "closer") {
        openedInside.add(token.name);
        continue;
      }
      const isBalanced = openedInside.remove(token.name);
      const closesAgain = this.#closers.closesAgain(index);
      if (closing === NONE) {
        if (!(isBalanced && closesAgain)) return index;
      } else if (!isBalanced && !closesAgain && this.#belongsToLaterFence(closing, opening, token)) {
        return index;
      }
    }
    return limit;
  }

  /**
   * A fence that was left unclosed still finds a marker if a later section has a fence too. That shows in two ways: the
   * marker closes that fence, which has a language; or it opens it, and taking it would leave our section unclosed.
   */
  #belongsToLaterFence(closing: number, opening: Marker, closer: TagToken): boolean {
    const rival = this.#tokens[this.#markers.previous(closing)] as Marker;
    if (rival.start > closer.start && rival.character === opening.character && rival.length >= opening.length) {
      return true;
    }
    return !this.#closers.hasCloserAfter(closer.name, closing) && !this.#markers.isLast(closing);
  }
}
