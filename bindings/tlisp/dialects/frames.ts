// What is remembered of an open list while its items are read, and where a new line stands in relation to it.

import type { Frame } from "../../sexp/layout/scorer.ts";
import { mix } from "./counts.ts";
import { type Item, Sort } from "./items.ts";
import { isEmptyWrapper, refineHead } from "./wrappers.ts";

/** Where a line starts, seen from the list that it is in. */
export const Place = {
  /** The list has had no line yet. */
  none: 0,
  /** Under the list's previous line. */
  inStep: 1,
  underSecond: 2,
  // One to four columns right of the opener.
  byOne: 3,
  byTwo: 4,
  byThree: 5,
  byFour: 6,
  /** Under some other earlier item of the list. */
  underOther: 7,
  /** Right of the opener, but under nothing. */
  loose: 8,
  /** Not right of the opener, but a usual step right of the start of the opener's line. */
  hanging: 9,
  /** Right of the list just before it, as if inside that. */
  tooDeep: 10,
  /** Exactly under an opener that does not start its line. */
  underOpener: 11,
  /** Anywhere else between the start of the opener's line and the opener. */
  adrift: 12,
  /** Under the start of the opener's line. */
  level: 13,
  /** Left of even that. */
  outside: 14,
} as const;
export type Place = (typeof Place)[keyof typeof Place];

export interface ListFrame extends Frame {
  readonly opener: Item | undefined;
  /** The opener's columns with and without its prefixes, after any repair on its line. */
  readonly column: number;
  readonly bracketColumn: number;
  /** A hash of where the list stands: in which form, and as which of its items. */
  readonly role: number;
  /** The word of the first item if that is a name, and otherwise 0. */
  readonly head: number;
  /** How many items the list has so far. */
  readonly count: number;
  readonly previous: Item | undefined;
  readonly previousColumn: number;
  readonly secondColumn: number;
  /** A bit for each column, counted from the opener's, at which an item has started. */
  readonly columns: number;
  /** The column and the place of the latest line that started in this list. */
  readonly lineColumn: number;
  readonly place: Place;
  /** How many lines in a row have started under the line before them. */
  readonly linesInStep: number;
  /** A repair on `shiftedLine` has moved the rest of that line `shift` columns to the right. */
  readonly shiftedLine: number;
  readonly shift: number;
}

export const DOCUMENT: ListFrame = {
  parent: undefined,
  opener: undefined,
  depth: 0,
  path: 0,
  column: -1,
  bracketColumn: -1,
  role: 1,
  head: 0,
  count: 0,
  previous: undefined,
  previousColumn: -1,
  secondColumn: -1,
  columns: 0,
  lineColumn: -1,
  place: Place.none,
  linesInStep: 0,
  shiftedLine: -1,
  shift: 0,
};

/** Counts from this on are told apart only as odd or even. */
const COUNT_LIMIT = 6;
const COLUMN_BITS = 30;

export const roundedCount = ({ count }: ListFrame): number => (count < COUNT_LIMIT ? count : COUNT_LIMIT + (count % 2));

/** `outer` is the head of the list around, or its role if it has no head. */
export const roleOf = (outer: number, position: number, pair: number): number => mix(outer, 4 * position + pair);

export const isList = (item: Item): boolean => item.sort <= Sort.quotedList;

const shiftOf = (frame: ListFrame, item: Item): number => (item.line === frame.shiftedLine ? frame.shift : 0);

/** `item` must start a line. */
export function placeOf(frame: ListFrame, { column }: Item): Place {
  const { opener, lineColumn, previous } = frame;
  if (column === lineColumn) return Place.inStep;
  // The margin is as usual a place for a wrapper's body as the common indentation.
  if (column === 0 && previous && isEmptyWrapper(frame.head, frame.count, isList(previous))) return Place.byTwo;
  const offset = column - frame.bracketColumn;
  if (opener && offset <= 0) {
    const step = column - opener.indent;
    if (step <= 0) return step === 0 ? Place.level : Place.outside;
    if (column === frame.column) return Place.underOpener;
    return step <= 2 || step === 4 ? Place.hanging : Place.adrift;
  }
  const isTooDeep = previous !== undefined && isList(previous) && column > frame.previousColumn;
  if (!opener) return column === 0 ? Place.inStep : isTooDeep ? Place.tooDeep : Place.loose;
  if (isTooDeep && lineColumn !== -1) return Place.tooDeep;
  if (column === frame.secondColumn) return Place.underSecond;
  if (offset <= 4 && (lineColumn === -1 || column < lineColumn || offset <= 2))
    return (Place.byOne + offset - 1) as Place;
  if (column === frame.previousColumn || (offset < COLUMN_BITS && frame.columns & (1 << offset)))
    return Place.underOther;
  return isTooDeep ? Place.tooDeep : Place.loose;
}

/** The innermost frame once `item`, a term or an opener, has been read. */
export function advance(frame: ListFrame, item: Item): ListFrame {
  const outer = withItem(frame, item);
  if (item.type !== "open") return outer;
  const shift = shiftOf(frame, item);
  return {
    parent: outer,
    opener: item,
    depth: frame.depth + 1,
    path: mix(outer.path, item.start),
    column: item.column + shift,
    bracketColumn: item.startColumn + shift,
    role: frame.head ? roleOf(frame.head, Math.min(frame.count, 3), item.pair) : roleOf(frame.role, 0, item.pair),
    head: 0,
    count: 0,
    previous: undefined,
    previousColumn: -1,
    secondColumn: -1,
    columns: 0,
    lineColumn: -1,
    place: Place.none,
    linesInStep: 0,
    shiftedLine: frame.shiftedLine,
    shift: frame.shift,
  };
}

function withItem(frame: ListFrame, item: Item): ListFrame {
  const { opener } = frame;
  const column = item.column + shiftOf(frame, item);
  const offset = column - frame.bracketColumn;
  const counts = opener !== undefined && item.sort !== Sort.aside;
  const isHead = counts && frame.count === 0 && opener.pair === 0 && item.sort !== Sort.literal && !isList(item);
  const place = item.startsLine ? placeOf(frame, item) : frame.place;
  return {
    parent: frame.parent,
    opener,
    depth: frame.depth,
    // Readings that agree again for a whole line have the same future, near enough to be merged.
    path: opener ? mix(item.startsLine ? mix((frame.parent as ListFrame).path, opener.start) : frame.path, column) : 0,
    column: frame.column,
    bracketColumn: frame.bracketColumn,
    role: frame.role,
    head: isHead ? item.word : frame.count === 1 ? refineHead(frame.head, item) : frame.head,
    count: counts ? frame.count + 1 : frame.count,
    previous: item,
    previousColumn: column,
    secondColumn: frame.count === 1 && !item.startsLine ? column : frame.secondColumn,
    columns: offset > 0 && offset < COLUMN_BITS ? frame.columns | (1 << offset) : frame.columns,
    lineColumn: item.startsLine ? item.column : frame.lineColumn,
    place: place === Place.inStep && frame.place >= Place.tooDeep ? frame.place : place,
    linesInStep: !item.startsLine ? frame.linesInStep : place === Place.inStep ? frame.linesInStep + 1 : 0,
    shiftedLine: frame.shiftedLine,
    shift: frame.shift,
  };
}

/** A shift concerns the lists that may still get an item on its line. Few lines close more than this many. */
const SHIFTED_LISTS = 4;

/** The frame once a bracket has been inserted on `line`, which moves the rest of the line one column right. */
export function shifted(frame: ListFrame, line: number, lists = SHIFTED_LISTS): ListFrame {
  // V8 copies a bare spread several times faster than one with more fields after it.
  const copy = { ...frame };
  if (frame.parent && lists > 1) copy.parent = shifted(frame.parent, line, lists - 1);
  copy.shiftedLine = line;
  copy.shift = frame.shiftedLine === line ? frame.shift + 1 : 1;
  return copy;
}
