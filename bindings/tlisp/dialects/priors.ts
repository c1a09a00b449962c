// The guesses that hold before a file has shown its own habits. They are rounded from the benchmark's tuning files.

import { isList, type ListFrame, Place, roleOf } from "./frames.ts";
import { type Gap, Sort, wordOf } from "./items.ts";

const SQUARE = 1;
const CURLY = 2;

/** In Clojure, Fennel and Janet, the vector after one of these heads holds pairs, as a map does. */
const BINDING_VECTORS = new Set(
  ["let", "binding", "doseq", "when-let", "if-let", "when-some", "if-some", "with-open", "with-redefs"].map((head) =>
    roleOf(wordOf(head), 1, SQUARE),
  ),
);

/** By `Sort`, of the items that are not closers. */
const FIRST_IN_LIST = [0.08, 0.01, 0.002, 0.003, 0.86, 0.02, 0.02, 0.002];
const LATER = [0.42, 0.03, 0.01, 0.02, 0.34, 0.05, 0.12, 0.005];
const AT_TOP_LEVEL = [0.9, 0.02, 0.01, 0.01, 0.03, 0.01, 0.01, 0.01];

/** By `Gap`. */
const GAP_BEFORE_FIRST = [0, 0.997, 0.003, 0.0003];
const GAP_AFTER_TERM = [0.002, 0.8, 0.19, 0.005];
const GAP_AFTER_LIST = [0.002, 0.3, 0.67, 0.03];
const GAP_AT_TOP_LEVEL = [0.001, 0.02, 0.3, 0.7];

/** By the number of items so far. */
const CLOSING = [0.02, 0.07, 0.4, 0.6, 0.55];

export function sortChance({ opener, count, previous, role }: ListFrame, sort: Sort, gap: Gap): number {
  if (!opener) return AT_TOP_LEVEL[sort] * GAP_AT_TOP_LEVEL[gap];
  let closing = CLOSING[Math.min(count, CLOSING.length - 1)];
  if (opener.pair === CURLY || BINDING_VECTORS.has(role)) closing = count % 2 === 0 ? 0.4 : 0.02;
  else if (opener.pair !== 0 && count < 2) closing = count === 0 ? 0.1 : 0.3;
  if (sort === Sort.closer) return closing;
  const sorts = count === 0 && opener.pair === 0 ? FIRST_IN_LIST : LATER;
  const gaps = count === 0 ? GAP_BEFORE_FIRST : previous && isList(previous) ? GAP_AFTER_LIST : GAP_AFTER_TERM;
  return (1 - closing) * sorts[sort] * gaps[gap];
}

/** The chance of each place for a list's first line after a name, for its first line otherwise, and for a later line. */
const PLACES: Record<Place, readonly [number, number, number]> = {
  [Place.none]: [0, 0, 0],
  [Place.inStep]: [0, 0, 0.92],
  [Place.underSecond]: [0.35, 0.03, 0.005],
  [Place.byOne]: [0.08, 0.85, 0.005],
  [Place.byTwo]: [0.42, 0.05, 0.04],
  [Place.byThree]: [0.015, 0.005, 0.001],
  [Place.byFour]: [0.04, 0.005, 0.002],
  [Place.underOther]: [0.01, 0.005, 0.005],
  [Place.loose]: [0.03, 0.01, 0.01],
  [Place.hanging]: [0.02, 0.003, 0.001],
  [Place.tooDeep]: [0.005, 0.015, 0.003],
  [Place.underOpener]: [0.002, 0.004, 0.0005],
  [Place.adrift]: [0.008, 0.008, 0.001],
  [Place.level]: [0.003, 0.003, 0.0005],
  [Place.outside]: [0.001, 0.001, 0.0003],
};

export function placeChance({ opener, head, place: earlier }: ListFrame, place: Place): number {
  if (!opener) return place === Place.inStep ? 0.998 : 0.001;
  return PLACES[place][earlier !== Place.none ? 2 : head ? 0 : 1];
}

/** A place that covers many columns says less about the one that was chosen, so this surprise is added. */
export function placeSpread(place: Place): number {
  const isWide = place === Place.loose || place === Place.tooDeep || place === Place.adrift || place === Place.outside;
  return isWide ? 2 : 0;
}

/** Touching the last item, after a space, under the opener, under the items, or anywhere else. */
const CLOSER_OF_ONE_LINE = [0.99, 0.005, 0.002, 0.001, 0.001];
const CLOSER_OF_LINES = [0.95, 0.01, 0.02, 0.015, 0.003];

export function closerPlaceChance(hasLines: boolean, place: number): number {
  return (hasLines ? CLOSER_OF_LINES : CLOSER_OF_ONE_LINE)[place];
}
