// One pass over the items as they stand, before any repair. It learns the file's habits, and leaves out of the search the
// calm lists: those whose every line is in its place, and which therefore hold no fault.

import type { OffsetRange } from "../../core/position.ts";
import type { Pair } from "../../sexp/brackets.ts";
import { advance, DOCUMENT, Place, placeOf } from "./frames.ts";
import type { Item } from "./items.ts";
import { Lessons } from "./lessons.ts";
import { isWrapper } from "./wrappers.ts";

export interface Survey {
  items: readonly Item[];
  /** The kinds of bracket that have more closers than openers. */
  lostPairs: Pair[];
  lessons: Lessons;
  /** The items, with each calm list as one term. */
  steps: Item[];
  /** The lines that contradict the nesting as it stands. */
  oddLines: Set<Item>;
  /** How many of those do not just follow from the one before. One misplaced bracket explains two at most. */
  oddPlaces: number;
}

interface OpenList {
  /** Where its opener is in `steps`. */
  at: number;
  /** How many odd lines and closers came before it. */
  oddBefore: number;
  /** The index of its first odd line. If the list has lost its closer, it has swallowed the items from there on. */
  firstOdd: number;
}

/** After this many lines in step, one more is no news. */
const ROUTINE_AFTER = 2;

/** Habits are learnt only from the items that start in `model`. */
export function survey(items: readonly Item[], model: OffsetRange): Survey {
  const lessons = new Lessons(items.length);
  const steps: Item[] = [];
  const oddLines = new Set<Item>();
  const openLists: OpenList[] = [];
  const surplus = [0, 0, 0];
  /** How many lines and closers have been out of place. A list is calm if this does not grow inside it. */
  let odd = 0;
  let oddPlaces = 0;
  let isUnsettled = false;
  let frame = DOCUMENT;
  for (const item of items) {
    if (item.type !== "term") surplus[item.pair] += item.type === "close" ? 1 : -1;
    item.isRoutine = item.startsLine && item.column === frame.lineColumn && frame.linesInStep >= ROUTINE_AFTER;
    // Once a line has stood outside a list, the rest may not belong to that list at all.
    const place = item.startsLine && item.type !== "close" ? placeOf(frame, item) : Place.none;
    const isMismatch = item.type === "close" && frame.opener?.pair !== item.pair;
    if (frame.place >= Place.tooDeep || isMismatch) isUnsettled = true;
    else if (place !== Place.none && place < Place.loose) isUnsettled = false;
    const isTrusted = !isUnsettled;
    if (isTrusted && item.start >= model.start && item.start < model.end) lessons.learn(frame, item);

    if (item.type !== "close") {
      const list = openLists.at(-1);
      if (place >= Place.loose) odd++;
      if (place >= Place.loose && list) list.firstOdd = Math.min(list.firstOdd, item.index);
      if (place >= Place.loose && !(item.column === 0 && isWrapper(frame.head))) {
        oddLines.add(item);
        if (isTrusted) oddPlaces++;
      }
      if (item.type === "open") openLists.push({ at: steps.length, oddBefore: odd, firstOdd: Infinity });
      steps.push(item);
      frame = advance(frame, item);
      continue;
    }
    steps.push(item);
    const { opener, parent } = frame;
    if (!opener || !parent) continue;
    if (opener.pair !== item.pair || (item.startsLine && item.column < opener.indent)) odd++;
    const list = openLists.pop() as OpenList;
    if (isMismatch) lessons.forgetFrom(list.firstOdd);
    if (odd === list.oddBefore && !oddLines.has(opener) && isFollowedInStep(opener, items[item.index + 1])) {
      steps.length = list.at;
      steps.push({ ...opener, type: "term" });
    }
    frame = parent;
  }
  // A list that never ends may hold the rest of the file, which is too much to forget. Only its own items go.
  const oddLists = openLists.filter(({ firstOdd }) => firstOdd < Infinity);
  const firstOddOf = new Map<Item | undefined, number>(oddLists.map(({ at, firstOdd }) => [steps[at], firstOdd]));
  if (firstOddOf.size > 0) lessons.forgetIf((item, { opener }) => item.index >= (firstOddOf.get(opener) ?? Infinity));
  const lostPairs = [0, 1, 2].filter((pair) => surplus[pair] > 0);
  return { items, lostPairs, lessons, steps, oddLines, oddPlaces };
}

/**
 * A list with a closer too few would end late, and one with a closer too many would end early. Either way, the next line
 * would not start right under it.
 */
function isFollowedInStep(opener: Item, next: Item | undefined): boolean {
  return opener.startsLine && next?.startsLine === true && next.type === "open" && next.column === opener.column;
}
