// One pass over the items as they stand, before any repair. It learns the file's habits, and leaves out of the search the
// calm lists: those whose every line is in its place, and which therefore hold no fault.

import type { Pair } from "../../sexp/brackets.ts";
import { advance, DOCUMENT, type ListFrame, Place, placeOf } from "./frames.ts";
import { Habits } from "./habits.ts";
import { type Item, wordOf } from "./items.ts";

export interface Survey {
  items: readonly Item[];
  /** The kinds of bracket that have more closers than openers. */
  lostPairs: Pair[];
  habits: Habits;
  /** For each item, the frame in which it was noted in `habits`, if it was. */
  notedIn: (ListFrame | undefined)[];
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
  /** Its own items, from its first odd line on. */
  doubtful: Item[] | undefined;
}

/** After this many lines in step, one more is no news. */
const ROUTINE_AFTER = 2;

/** Forms that wrap a file's definitions, which by custom still start at the margin. */
const WRAPPERS = new Set(
  [
    ...["progn", "eval-when", "eval-and-compile", "eval-when-compile", "macrolet", "symbol-macrolet", "locally"],
    ...["begin", "module", "library", "define-library", "comment"],
  ].map(wordOf),
);

export function survey(items: readonly Item[]): Survey {
  const habits = new Habits();
  const notedIn: Survey["notedIn"] = [];
  const steps: Item[] = [];
  const oddLines = new Set<Item>();
  const openLists: OpenList[] = [];
  const surplus = [0, 0, 0];
  /** How many lines and closers have been out of place. A list is calm if this does not grow inside it. */
  let odd = 0;
  let oddPlaces = 0;
  let isUnsettled = false;
  let frame = DOCUMENT;
  /** A list that has lost its closer has swallowed these items, so they show no habit. */
  const unlearn = ({ doubtful = [] }: OpenList): void => {
    for (const item of doubtful) {
      const noted = notedIn[item.index];
      if (noted) habits.note(noted, item, -1);
      notedIn[item.index] = undefined;
    }
  };
  for (const item of items) {
    if (item.type !== "term") surplus[item.pair] += item.type === "close" ? 1 : -1;
    item.isRoutine = item.startsLine && item.column === frame.lineColumn && frame.linesInStep >= ROUTINE_AFTER;
    // Once a line has stood outside a list, the rest may not belong to that list at all.
    const place = item.startsLine && item.type !== "close" ? placeOf(frame, item) : Place.none;
    const isMismatch = item.type === "close" && frame.opener?.pair !== item.pair;
    if (frame.place >= Place.tooDeep || isMismatch) isUnsettled = true;
    else if (place !== Place.none && place < Place.loose) isUnsettled = false;
    const isTrusted = !isUnsettled;
    notedIn.push(isTrusted ? frame : undefined);
    if (isTrusted) habits.note(frame, item, 1);

    if (item.type !== "close") {
      const list = openLists.at(-1);
      if (place >= Place.loose) odd++;
      if (place >= Place.loose && list) list.doubtful ??= [];
      list?.doubtful?.push(item);
      if (place >= Place.loose && !(item.column === 0 && WRAPPERS.has(frame.head))) {
        oddLines.add(item);
        if (isTrusted) oddPlaces++;
      }
      if (item.type === "open") openLists.push({ at: steps.length, oddBefore: odd, doubtful: undefined });
      steps.push(item);
      frame = advance(frame, item);
      continue;
    }
    steps.push(item);
    const { opener, parent } = frame;
    if (!opener || !parent) continue;
    if (opener.pair !== item.pair || (item.startsLine && item.column < opener.indent)) odd++;
    const list = openLists.pop() as OpenList;
    if (isMismatch) unlearn(list);
    if (odd === list.oddBefore && !oddLines.has(opener) && isFollowedInStep(opener, items[item.index + 1])) {
      steps.length = list.at;
      steps.push({ ...opener, type: "term" });
    }
    frame = parent;
  }
  openLists.forEach(unlearn);
  const lostPairs = [0, 1, 2].filter((pair) => surplus[pair] > 0);
  return { items, lostPairs, habits, notedIn, steps, oddLines, oddPlaces };
}

/**
 * A list with a closer too few would end late, and one with a closer too many would end early. Either way, the next line
 * would not start right under it.
 */
function isFollowedInStep(opener: Item, next: Item | undefined): boolean {
  return opener.startsLine && next?.startsLine === true && next.type === "open" && next.column === opener.column;
}
