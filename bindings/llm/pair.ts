// Decides, in one pass, which openers begin sections and where each fence ends.

import { depthAt, INDENT } from "./indentation.ts";
import { ClosersAhead, canClose, isRival, MarkersAhead, NONE } from "./lookahead.ts";
import { NestedFences } from "./nested-fences.ts";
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
  #nestedFences: NestedFences | undefined;
  readonly #open: TagToken[] = [];
  /** How many of `#open` have each name, so that a stray closer costs no search. */
  readonly #openNames = new Tally();
  /** The literal start tags on the line that ends at `#literalLineEnd`, less those closed on it. */
  #literalNames = new Tally();
  #literalLineEnd = 0;
  /** By name, the last section if its closer may be a mere mention, with the opener that was then innermost. */
  readonly #doubtful = new Map<string, { opener: TagToken; parent: TagToken | undefined }>();
  /** For each character, how far a search for a better closing marker went in vain. None is repeated. */
  readonly #searchedTo: Record<string, number> = { "`": 0, "~": 0 };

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
      if (token.kind === "closer") this.#close(token, index, items.at(-1));
      else this.#begin(token, index);
      items.push(token);
    }
    return items;
  }

  #begin(tag: TagToken, index: number): void {
    if (this.#doubtful.size > 0) this.#doubtful.delete(tag.name);
    if (tag.closesItself) return;
    if (tag.kind === "opener") {
      // "<Task goes here>" and "<Task> holds the job" must not take the closer that an open <Task> needs.
      const needed = this.#openNames.count(tag.name);
      if (needed > 0 && (tag.words || this.#source.beginsSentence(tag)) && this.#closers.spare(index) <= needed) return;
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
  #close(closer: TagToken, index: number, previous: TagToken | Fence | undefined): void {
    const { name } = closer;
    if (!this.#openNames.has(name)) {
      this.#replaceDoubtfulCloser(closer);
      return;
    }
    const endsFence = previous?.kind === "fence" && previous.until === closer;
    const isMidLine = !endsFence && !this.#source.opensLine(closer);
    if (isMidLine && this.#isMention(closer, index)) return;

    let opener: TagToken;
    do {
      opener = this.#open.pop() as TagToken;
      this.#openNames.remove(opener.name);
    } while (opener.name !== name);
    opener.partner = closer;
    closer.partner = opener;
    if (isMidLine && !this.#isWhole(opener, closer)) this.#doubtful.set(name, { opener, parent: this.#open.at(-1) });
  }

  /** "<A></A>", or "<A>x</A>" with a line to itself. */
  #isWhole(opener: TagToken, closer: TagToken): boolean {
    const source = this.#source;
    return (
      closer.start === opener.end ||
      (source.endsLine(closer) && source.lineAt(opener.end) === source.lineAt(closer.start))
    );
  }

  /** "Write <A>this</A>" inside <A> is text, as is an </A> that would cut a child short, unless it is the only closer. */
  #isMention({ name, start }: TagToken, index: number): boolean {
    const closesLiteral = start < this.#literalLineEnd && this.#literalNames.remove(name);
    const innermost = (this.#open.at(-1) as TagToken).name;
    const cutsChild = innermost !== name && this.#closers.hasCloserAfter(innermost, index);
    return (closesLiteral || cutsChild) && this.#closers.closesAgain(index);
  }

  /** A closer that opens its line and would be stray shows that an earlier "End with </A> please" was text. */
  #replaceDoubtfulCloser(closer: TagToken): void {
    const section = this.#doubtful.get(closer.name);
    if (!section || section.parent !== this.#open.at(-1) || !this.#source.opensLine(closer)) return;
    const { opener } = section;
    // The other sections in doubt now lie inside this one, or would overlap it.
    this.#doubtful.clear();
    (opener.partner as TagToken).partner = undefined;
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
    if (closing === NONE) return limit;
    const unindented = this.#skipInnerMarkers(opening, closing);
    return unindented === closing ? this.#skipInnerFences(openingIndex, closing) : unindented;
  }

  /** Only a marker with a language shows that an inner fence has begun. A bare one may as well end the outer fence. */
  #skipInnerFences(openingIndex: number, closing: number): number {
    const previous = this.#markers.previous(closing);
    if (previous === openingIndex || !isRival(this.#tokens[previous] as Marker, this.#tokens[openingIndex] as Marker)) {
      return closing;
    }
    this.#nestedFences ??= new NestedFences(this.#tokens, this.#source, this.#closers);
    return this.#nestedFences.findClosing(openingIndex, closing, this.#openNames);
  }

  /** A marker indented well past its fence is code, unless the section ends or another fence opens before a better one. */
  #skipInnerMarkers(opening: Marker, closing: number): number {
    const innerDepth = depthAt(this.#source, opening.start) + INDENT;
    if (closing < this.#searchedTo[opening.character]) return closing;
    let index = closing;
    for (; index < this.#tokens.length; index++) {
      const token = this.#tokens[index];
      if (token.kind === "closer" && this.#openNames.has(token.name) && !this.#closers.closesAgain(index)) break;
      if (token.kind !== "marker" || !isRival(token, opening) || depthAt(this.#source, token.start) >= innerDepth)
        continue;
      if (canClose(token, this.#source)) return index;
      break;
    }
    this.#searchedTo[opening.character] = index;
    return closing;
  }

  /**
   * A fence that was left unclosed still finds a marker if a later section has a fence too. That shows in two ways: the
   * marker closes that fence, which has a language; or it opens it, and taking it would leave our section unclosed.
   */
  #belongsToLaterFence(closing: number, opening: Marker, closer: TagToken): boolean {
    const rival = this.#tokens[this.#markers.previous(closing)] as Marker;
    if (rival.start > closer.start && isRival(rival, opening)) return true;
    return !this.#closers.hasCloserAfter(closer.name, closing) && !this.#markers.isLast(closing);
  }
}
