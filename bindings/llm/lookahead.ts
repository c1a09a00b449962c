// What pairing needs to know of the tokens ahead. Each class finds it in one backward pass, so pairing never searches.

import type { Source } from "./source.ts";
import { Tally } from "./tally.ts";
import type { Marker, Token } from "./tokens.ts";

export const NONE = -1;

export class MarkersAhead {
  readonly #closing: Int32Array;
  readonly #previous: Int32Array;
  #last = NONE;

  constructor(tokens: readonly Token[], source: Source) {
    this.#closing = new Int32Array(tokens.length);
    this.#previous = new Int32Array(tokens.length);
    // For each character, the markers ahead that can close a fence: the nearest last, each shorter than the one before.
    const candidates: Record<string, { index: number; length: number }[]> = { "`": [], "~": [] };
    let next = NONE;

    for (let index = tokens.length - 1; index >= 0; index--) {
      const token = tokens[index];
      if (token.kind !== "marker") continue;
      const ahead = candidates[token.character];
      const nearest = ahead.findLastIndex(({ length }) => length >= token.length);
      this.#closing[index] = nearest === NONE ? NONE : ahead[nearest].index;
      if (canClose(token, source)) {
        while (ahead.length > 0 && ahead[ahead.length - 1].length <= token.length) ahead.pop();
        ahead.push({ index, length: token.length });
      }
      if (next === NONE) this.#last = index;
      else this.#previous[next] = index;
      next = index;
    }
  }

  /** The marker that CommonMark pairs with the one at `index`, or NONE. */
  closing(index: number): number {
    return this.#closing[index];
  }

  /** The marker before the one at `index`, which must not be the first. */
  previous(index: number): number {
    return this.#previous[index];
  }

  isLast(index: number): boolean {
    return this.#last === index;
  }
}

/** Whether a marker is of the kind and the length that could close the fence of `opening`. */
export function isRival(marker: Marker, opening: Marker): boolean {
  return marker.character === opening.character && marker.length >= opening.length;
}

export function canClose(marker: Marker, source: Source): boolean {
  return marker.language === undefined && source.opensLine(marker);
}

export class ClosersAhead {
  readonly #spare: Int32Array;
  readonly #last = new Map<string, number>();

  constructor(tokens: readonly Token[]) {
    this.#spare = new Int32Array(tokens.length);
    const spare = new Tally();
    for (let index = tokens.length - 1; index >= 0; index--) {
      const token = tokens[index];
      if (token.kind === "marker") continue;
      this.#spare[index] = spare.count(token.name);
      if (token.kind === "closer") {
        if (!this.#last.has(token.name)) this.#last.set(token.name, index);
        spare.add(token.name);
      } else if (token.kind === "opener" && !token.closesItself) {
        spare.remove(token.name);
      }
    }
  }

  /** How many closers of its name follow the tag at `index`, that no opener in between accounts for. */
  spare(index: number): number {
    return this.#spare[index];
  }

  closesAgain(index: number): boolean {
    return this.spare(index) > 0;
  }

  hasCloserAfter(name: string, index: number): boolean {
    return (this.#last.get(name) ?? NONE) > index;
  }
}
