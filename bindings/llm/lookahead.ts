import type { Source } from "./source.ts";
import { Tally } from "./tally.ts";
import type { Marker, Token } from "./tokens.ts";

export const NONE = -1;

/** What pairing needs to know of the tokens ahead, found in one backward pass so that it never has to search. */
export class Lookahead {
  readonly #closingMarker: Int32Array;
  readonly #markerBefore: Int32Array;
  readonly #closesAgain: Uint8Array;
  readonly #lastCloser = new Map<string, number>();
  #lastMarker = NONE;

  constructor(tokens: readonly Token[], source: Source) {
    this.#closingMarker = new Int32Array(tokens.length);
    this.#markerBefore = new Int32Array(tokens.length);
    this.#closesAgain = new Uint8Array(tokens.length);
    const spareClosers = new Tally();
    // For each character, the markers ahead that can close a fence: the nearest last, each shorter than the one before.
    const closing: Record<string, { index: number; length: number }[]> = { "`": [], "~": [] };
    let nextMarker = NONE;

    for (let index = tokens.length - 1; index >= 0; index--) {
      const token = tokens[index];
      if (token.kind === "marker") {
        const ahead = closing[token.character];
        const nearest = ahead.findLastIndex(({ length }) => length >= token.length);
        this.#closingMarker[index] = nearest === NONE ? NONE : ahead[nearest].index;
        if (canClose(token, source)) {
          ahead.length = ahead[nearest]?.length === token.length ? nearest : nearest + 1;
          ahead.push({ index, length: token.length });
        }
        if (nextMarker === NONE) this.#lastMarker = index;
        else this.#markerBefore[nextMarker] = index;
        nextMarker = index;
      } else if (token.kind === "closer") {
        if (spareClosers.has(token.name)) this.#closesAgain[index] = 1;
        if (!this.#lastCloser.has(token.name)) this.#lastCloser.set(token.name, index);
        spareClosers.add(token.name);
      } else if (token.kind === "opener" && !token.closesItself) {
        spareClosers.remove(token.name);
      }
    }
  }

  /** The marker that CommonMark pairs with the one at `index`, or NONE. */
  closingMarker(index: number): number {
    return this.#closingMarker[index];
  }

  /** The marker before the one at `index`, which must not be the first. */
  markerBefore(index: number): number {
    return this.#markerBefore[index];
  }

  /** Whether the closer at `index` is followed by another of its name, which no opener in between accounts for. */
  closesAgain(index: number): boolean {
    return this.#closesAgain[index] === 1;
  }

  hasCloserAfter(name: string, index: number): boolean {
    return (this.#lastCloser.get(name) ?? NONE) > index;
  }

  hasMarkerAfter(index: number): boolean {
    return this.#lastMarker > index;
  }
}

function canClose(marker: Marker, source: Source): boolean {
  return marker.language === undefined && source.startOfIndentation(marker.start) !== undefined;
}
