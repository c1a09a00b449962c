// The editor's selection is the only one. Each panel sets it when clicked, and shows what it falls on.

import type { OffsetRange } from "../../../bindings/core/position.ts";

export type Select = (range: OffsetRange) => void;

export function isSameRange(a: OffsetRange | undefined, b: OffsetRange): boolean {
  return a?.start === b.start && a.end === b.end;
}

/** The smallest of the ranges around a selection, and of equals the last, which is the deepest. */
export function innermost<Range extends OffsetRange>(ranges: readonly Range[], at: OffsetRange): Range | undefined {
  let best: Range | undefined;
  for (const range of ranges) {
    const isAround = range.start <= at.start && at.end <= range.end;
    if (isAround && (!best || range.end - range.start <= best.end - best.start)) best = range;
  }
  return best;
}
