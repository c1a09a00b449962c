// Runs the layout search on a dialect's text.

import type { LineIndex, OffsetRange } from "../../core/position.ts";
import type { Layout } from "../../sexp/layout/beam.ts";
import { searchLayout } from "../../sexp/layout/search.ts";
import { listItems } from "./items.ts";
import type { Tokens } from "./lexer.ts";
import { HabitScorer } from "./scorer.ts";
import { survey } from "./survey.ts";

/** What an item, its frame and its counts take in memory. */
export const ITEM_BYTES = 500;

/** About 150,000 lines of code. The survey of more would take many seconds. */
const MAX_TOKENS = 1_000_000;
/** The search takes up to a tenth of a millisecond a step. Only text without any layout has this many. */
const MAX_STEPS = 100_000;

/** About 800 lines. Learning from more of a damaged file takes a quarter of the time, and restores no more. */
const MODEL_TOKENS = 6000;
const WHOLE_TEXT: OffsetRange = { start: 0, end: Infinity };

const UNCHANGED: Layout = { repairs: [], rivals: [], isSure: true, isRenested: false };

export interface Weighing {
  /** Where the plain rule first finds a bracket without a partner. Undefined if the text is balanced. */
  faultAt: number | undefined;
  /** Whether an unbalanced text may get more repairs than balance calls for. A balanced one always may. */
  nesting: boolean;
}

/** The repairs that fit the layout best. Undefined if the text is too large to weigh. */
export function weighLayout(tokens: Tokens, source: LineIndex, { faultAt, nesting }: Weighing): Layout | undefined {
  if (tokens.count > MAX_TOKENS) return undefined;
  const isBalanced = faultAt === undefined;
  const surveyed = survey(listItems(tokens, source), isBalanced ? WHOLE_TEXT : modelAround(tokens, faultAt));
  if (isBalanced && surveyed.oddLines.size === 0) return UNCHANGED;
  if (surveyed.steps.length > MAX_STEPS) return undefined;
  const search = (mayRenest: boolean): Layout =>
    searchLayout(new HabitScorer(surveyed, mayRenest), surveyed.steps, surveyed.items.at(-1)?.end ?? 0);
  const layout = search(true);
  if (isBalanced || nesting || !layout.isRenested) return layout;
  // The text seems to have more faults than its imbalance shows, so mending only that is a guess.
  const least = search(false);
  return { ...least, rivals: [layout.repairs, ...least.rivals].slice(0, 2), isSure: false };
}

function modelAround(tokens: Tokens, offset: number): OffsetRange {
  const first = Math.max(0, Math.min(tokens.indexAt(offset) - MODEL_TOKENS / 2, tokens.count - MODEL_TOKENS));
  return { start: tokens.start(first), end: tokens.end(Math.min(first + MODEL_TOKENS, tokens.count) - 1) };
}
