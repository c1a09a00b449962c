// What DSEL's functions keep in memory for each part of a text, in bytes. `sexp/weigh.ts` adds them up.
// test/sexp/memory.long.test.ts fails if a function takes more than its prices say.

import {
  addPrices,
  CHECK_PRICES,
  CST_PRICES,
  FAULT_BYTES,
  type Prices,
  pricesPerToken,
  SPELLING_BYTES,
  TREE_PRICES,
} from "../sexp/prices.ts";
import { NODE_BYTES } from "../wasm/cst.ts";

/** A Thing has an id, a place among its siblings, and one in each run around it. */
const ATOM = 120;
const BOX = 160;
const ARROW = 144;
/** An array's elements have a header of their own. */
const ITEMS = 16;
const PLACEHOLDER = 80;

function priceOfList(head: string, termCount: number): number {
  const endpoints = head === "->" ? 2 : head === "id->" ? 1 : 0;
  // The first word is no atom, and nor is an arrow's label.
  if (endpoints === 0) return BOX + (head === "" ? 0 : -ATOM) + (termCount > (head === "" ? 0 : 1) ? ITEMS : 0);
  return ARROW - ATOM - SPELLING_BYTES + PLACEHOLDER * Math.max(0, endpoints - (termCount - 1));
}

const THINGS: Prices = { ...pricesPerToken(0), word: ATOM, spelling: SPELLING_BYTES, list: priceOfList };

export const PARSE_PRICES = addPrices(CHECK_PRICES, THINGS);

/** An `atom` node wraps each word, but for a list's first word and an arrow's label. */
export const DSEL_CST_PRICES = addPrices(CST_PRICES, {
  word: NODE_BYTES,
  list: (head, termCount) => -NODE_BYTES * (head === "" ? 0 : isLabelledArrow(head, termCount) ? 2 : 1),
});

const isLabelledArrow = (head: string, termCount: number): boolean =>
  termCount === (head === "->" ? 4 : head === "id->" ? 3 : -1);

/** A repair holds three lists of diagnostics: those of its input, of its last pass and of this one. */
export const LISTS_HELD = 3;
export const REPAIR_PRICES = addPrices(CHECK_PRICES, { unmatched: FAULT_BYTES, fault: (LISTS_HELD - 1) * FAULT_BYTES });

/** A document's tree shares no tokens, and holds the whole text, even past `maxDepth` and `maxRecoveries`. */
const OWN_TOKEN = 64;
/** Measured: a word adds less than that, because `ATOM` already covers part of it. */
const OWN_WORD = 40;
export const DOCUMENT_PRICES = addPrices(addPrices(TREE_PRICES, THINGS), {
  word: OWN_WORD,
  comment: OWN_TOKEN,
  unmatched: OWN_TOKEN + 8,
  fault: FAULT_BYTES,
});
