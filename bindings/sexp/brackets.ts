/** A kind of bracket, as an index into `OPENERS` and `CLOSERS`. */
export type Pair = number;

export const OPENERS = "([{";
export const CLOSERS = ")]}";
export const PARENTHESES: Pair = 0;

/** One change to one bracket. */
export interface Repair {
  /**
   * `"insert"` adds a closer and `"open"` an opener. `"drop"` removes a closer, and `"replace"` turns one into the
   * closer of `pair`.
   */
  action: "insert" | "open" | "drop" | "replace";
  pair: Pair;
  offset: number;
  /** Where the fault is reported: at the opener that an insertion closes, and otherwise at `offset`. */
  culprit: number;
  /** For a replacement, the opener that the new closer matches. */
  opener?: number;
}

export const byCulprit = (a: Repair, b: Repair): number => a.culprit - b.culprit;

const RANK_AT_ONE_OFFSET = { insert: 0, open: 1, drop: 2, replace: 2 } as const;

/** The order in which repairs stand in the repaired text. Of closers that go in one place, the innermost comes first. */
export const inTextOrder = (a: Repair, b: Repair): number =>
  a.offset - b.offset || RANK_AT_ONE_OFFSET[a.action] - RANK_AT_ONE_OFFSET[b.action] || b.culprit - a.culprit;
