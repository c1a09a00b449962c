// How much of a long, damaged text is looked at. The forms far from its faults say little about them.

import type { Repair } from "../../sexp/brackets.ts";
import type { Tokens } from "./lexer.ts";

/** The tokens from `first` up to, but not including, `end`. */
export interface TokenRange {
  first: number;
  end: number;
}

export interface Scope {
  /** The tokens from which habits are learnt. */
  model: TokenRange;
  /** The tokens among which the repair is sought. */
  searched: TokenRange;
}

/** About 500 lines. On the benchmark's long tuning files, learning from 6,000 restored no more closers. */
const MODEL_TOKENS = 4000;

export function wholeText({ count }: Tokens): Scope {
  const all = { first: 0, end: count };
  return { model: all, searched: all };
}

/** `faults` are the plain rule's repairs, in order of culprit. There must be at least one. */
export function scopeAround(tokens: Tokens, faults: readonly Repair[]): Scope {
  const firstFault = tokens.indexAt(faults[0].culprit);
  const lastFault = tokens.indexAt(faults[faults.length - 1].culprit);
  const first = Math.max(0, Math.min(firstFault - MODEL_TOKENS / 2, tokens.count - MODEL_TOKENS));
  const end = Math.min(first + MODEL_TOKENS, tokens.count);
  return {
    model: { first, end },
    searched: { first: lastFormUpTo(tokens, first), end: firstFormFrom(tokens, Math.max(end, lastFault + 1)) },
  };
}

/** The last form that starts at the margin with only whole forms before it, or else the start of the text. */
function lastFormUpTo(tokens: Tokens, limit: number): number {
  let found = 0;
  for (let at = 0, depth = 0; at <= limit; at++) {
    if (depth === 0 && opensAtMargin(tokens, at)) found = at;
    depth += depthChange(tokens, at);
  }
  return found;
}

/** The first form that starts at the margin with only whole forms after it, or else the end of the text. */
function firstFormFrom(tokens: Tokens, limit: number): number {
  let found = tokens.count;
  for (let at = tokens.count - 1, depth = 0; at >= limit; at--) {
    depth += depthChange(tokens, at);
    if (depth === 0 && opensAtMargin(tokens, at)) found = at;
  }
  return found;
}

function opensAtMargin(tokens: Tokens, at: number): boolean {
  return tokens.kind(at) === "opener" && tokens.text[tokens.start(at) - 1] === "\n";
}

function depthChange(tokens: Tokens, at: number): number {
  const kind = tokens.kind(at);
  return kind === "opener" ? 1 : kind === "closer" ? -1 : 0;
}
