// How much memory each part of a text takes once it is read. `weigh.ts` adds these prices up.

import { NODE_BYTES } from "../wasm/cst.ts";

/** What one function keeps for each part of a text, in bytes of a 64-bit V8's heap. */
export interface Prices {
  open: number;
  close: number;
  /** Any other token but a comment. */
  word: number;
  comment: number;
  /** Added for a word that needs a string of its own. V8 has every one-character Latin-1 string already. */
  spelling: number;
  /** A line break, where the function counts lines. */
  line: number;
  /** Added for a parenthesis without a partner. */
  unmatched: number;
  /** Any other fault. These cannot be counted in advance, so as many are listed as there is room for. */
  fault: number;
  /** Each level of the deepest nesting. The default is `LEVEL_BYTES`. */
  level?: number;
  /** Added for a list with this first word, which is empty if it starts with none, and this many terms. */
  list?(head: string, termCount: number): number;
}

/** A short string, or a slice of a longer one. */
export const SPELLING_BYTES = 32;
/** An entry in the table of lines, with room for the table to grow. */
const LINE_BYTES = 12;
/** A diagnostic with its span, message and fix. */
export const FAULT_BYTES = 640;
/** What building and walking a tree keep for each list that is open at once. */
export const LEVEL_BYTES = 160;
/** No list adds more than this for its head and terms. */
const MOST_LIST_BYTES = 200;

/** The prices of one object for each token. */
export function pricesPerToken(bytes: number): Prices {
  return { open: bytes, close: bytes, word: bytes, comment: bytes, spelling: 0, line: 0, unmatched: 0, fault: 0 };
}

/** A syntax tree whose tokens are shared. A node has a place among its siblings, and a list has an array unless it is empty. */
export const TREE_PRICES: Prices = {
  ...pricesPerToken(16),
  open: 104,
  close: 0,
  line: LINE_BYTES,
  unmatched: 16,
  list: (_head, termCount) => (termCount > 0 ? 40 : 0),
};

/** A syntax tree and its diagnostics. */
export const CHECK_PRICES = addPrices(TREE_PRICES, { unmatched: FAULT_BYTES, fault: FAULT_BYTES });

/** `parseCst` lists a node for each token, and one for each list that is closed. Its walk keeps no stack on the heap. */
export const CST_PRICES: Prices = { ...pricesPerToken(NODE_BYTES), close: 2 * NODE_BYTES, level: 0 };

export function addPrices(base: Prices, more: Partial<Prices>): Prices {
  const sum = { ...base };
  for (const part of ["open", "close", "word", "comment", "spelling", "line", "unmatched", "fault"] as const) {
    sum[part] += more[part] ?? 0;
  }
  const { list } = more;
  if (list) sum.list = (head, termCount) => list(head, termCount) + (base.list?.(head, termCount) ?? 0);
  return sum;
}

/** No token costs more than this, apart from any diagnostic. */
export function dearestToken({ open, close, word, comment, spelling }: Prices): number {
  return Math.max(open + LEVEL_BYTES + MOST_LIST_BYTES, close, word + spelling, comment);
}
