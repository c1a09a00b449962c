// Runs the layout search on a dialect's text.

import type { LineIndex } from "../../core/position.ts";
import type { Repair } from "../../sexp/brackets.ts";
import type { Layout } from "../../sexp/layout/beam.ts";
import { searchLayout } from "../../sexp/layout/search.ts";
import { listItems } from "./items.ts";
import type { Tokens } from "./lexer.ts";
import { scopeAround, wholeText } from "./scope.ts";
import { HabitScorer } from "./scorer.ts";
import { survey } from "./survey.ts";

/** What an item, its frame and its counts take in memory. */
export const ITEM_BYTES = 500;

/** About 150,000 lines of code. The survey of more would take many seconds. */
const MAX_TOKENS = 1_000_000;
/** With more of either than this, the full search could take seconds, and no repair would be sure anyway. */
const MANY_FAULTS = 50;
const MANY_STEPS = 20_000;
/** Only text without any layout has this many. */
const MAX_STEPS = 100_000;

const UNCHANGED: Layout = { repairs: [], rivals: [], isSure: true, isRenested: false };

export interface Weighing {
  /** The plain rule's repairs. A balanced text has none. */
  faults: readonly Repair[];
  /** Whether an unbalanced text may get more repairs than balance calls for. A balanced one always may. */
  nesting: boolean;
}

/** The repairs that fit the layout best. Undefined if the text is too large to weigh. */
export function weighLayout(tokens: Tokens, source: LineIndex, { faults, nesting }: Weighing): Layout | undefined {
  const isBalanced = faults.length === 0;
  const { model, searched } = isBalanced || nesting ? wholeText(tokens) : scopeAround(tokens, faults);
  if (searched.end - searched.first > MAX_TOKENS) return undefined;
  if (searched.end === 0) return UNCHANGED;
  const surveyed = survey(listItems(tokens, source, searched), {
    start: tokens.start(model.first),
    end: tokens.end(model.end - 1),
  });
  if (isBalanced && surveyed.oddLines.size === 0) return UNCHANGED;
  if (surveyed.steps.length > MAX_STEPS) return undefined;
  const isHurried = faults.length > MANY_FAULTS || surveyed.steps.length > MANY_STEPS;
  const search = (mayRenest: boolean): Layout =>
    searchLayout(new HabitScorer(surveyed, mayRenest, isHurried), surveyed.steps, surveyed.items.at(-1)?.end ?? 0);
  if (isHurried) return { ...search(isBalanced || nesting), isSure: false };
  const layout = search(true);
  if (isBalanced || nesting || !layout.isRenested) return layout;
  // The text seems to have more faults than its imbalance shows, so mending only that is a guess.
  const least = search(false);
  return { ...least, rivals: [layout.repairs, ...least.rivals].slice(0, 2), isSure: false };
}
