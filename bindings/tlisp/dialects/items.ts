// The tokens as the layout search sees them. An item is a bracket or a term with its prefixes, placed on its line.

import type { LineIndex } from "../../core/position.ts";
import { LineCursor } from "../../sexp/layout/line-cursor.ts";
import type { Step } from "../../sexp/layout/scorer.ts";
import { mix } from "./counts.ts";
import type { Tokens } from "./lexer.ts";
import type { TokenRange } from "./scope.ts";

/** What an item is, at a glance. The three kinds of list come first, in the order of their `Pair`. */
export const Sort = {
  list: 0,
  vector: 1,
  map: 2,
  quotedList: 3,
  symbol: 4,
  keyword: 5,
  literal: 6,
  /** It fills no place in its list: `#;x`, `#+sbcl`, `^:private`. */
  aside: 7,
  closer: 8,
} as const;
export type Sort = (typeof Sort)[keyof typeof Sort];

/** What lies between an item and the one before it. */
export const Gap = { none: 0, space: 1, lineBreak: 2, blankLine: 3 } as const;
export type Gap = (typeof Gap)[keyof typeof Gap];

/** As a `Step`, an item starts at its bracket or term. Its `column` is that of its first prefix. */
export interface Item extends Step {
  /** Its place among all the items of the text. */
  index: number;
  sort: Sort;
  /** A hash of a term's spelling. For a list it is made from the head's. */
  word: number;
  gap: Gap;
  line: number;
  /** The column of `start`. */
  startColumn: number;
  end: number;
  /** Whether it is one more line in a run of lines in step. `survey` sets this. */
  isRoutine: boolean;
}

export function listItems(tokens: Tokens, source: LineIndex, range: TokenRange): Item[] {
  const { text } = tokens;
  const cursor = new LineCursor(text, 0, source.lines);
  const items: Item[] = [];
  let previousEnd = 0;
  let indent = 0;
  for (let at = range.first; at < range.end; at++) {
    if (tokens.kind(at) === "comment") continue;
    const first = at;
    const from = tokens.start(first);
    const lineStart = cursor.moveTo(from);
    const { column, line } = cursor;
    const startsLine = lineStart >= previousEnd || items.length === 0;
    if (startsLine) indent = column;

    at = skipMarks(tokens, first, range.end);
    const kind = tokens.kind(at);
    const type = kind === "opener" ? "open" : kind === "closer" ? "close" : "term";
    const end = tokens.end(at);
    const start = type === "open" ? end - 1 : tokens.start(at);
    if (start !== from) cursor.moveTo(start);
    const pair = type === "term" ? 0 : tokens.pair(at);
    const item: Item = {
      type,
      pair,
      start,
      previousEnd,
      column,
      indent,
      startsLine,
      index: items.length,
      sort: sortOf(tokens, first, at, pair),
      word: type === "term" ? hash(text, start, end) : pair + 1,
      gap: startsLine ? gapAbove(text, previousEnd, lineStart) : from === previousEnd ? Gap.none : Gap.space,
      line,
      startColumn: cursor.column,
      end,
      isRoutine: false,
    };
    const before = items[items.length - 1];
    if (before?.type === "open" && type === "term") before.word = listWord(before.pair, item);
    items.push(item);
    previousEnd = end;
  }
  return items;
}

/** The word of a list that starts with the term `head`. */
export function listWord(pair: number, head: Item): number {
  return mix(head.sort === Sort.literal ? 0 : head.word, pair);
}

const isMark = (tokens: Tokens, at: number): boolean => {
  const kind = tokens.kind(at);
  return kind === "prefix" || kind === "annotation" || kind === "datum_comment";
};

/** The token that the marks from `at` on belong to. If there is none, the last mark stands as a term. */
function skipMarks(tokens: Tokens, from: number, end: number): number {
  let at = from;
  while (isMark(tokens, at) && at + 1 < end) {
    const next = tokens.kind(at + 1);
    if (next === "closer" || next === "comment") break;
    at++;
  }
  return at;
}

const NUMBER_OR_CHARACTER = /[-+]?\.?[0-9]|#?\\/y;

function sortOf(tokens: Tokens, first: number, at: number, pair: number): Sort {
  const kind = tokens.kind(at);
  const firstKind = tokens.kind(first);
  if (kind === "closer") return Sort.closer;
  if (firstKind === "annotation" || firstKind === "datum_comment") return Sort.aside;
  if (kind === "opener") return first < at && pair === 0 ? Sort.quotedList : (pair as Sort);
  if (kind === "string") return Sort.literal;
  const { text } = tokens;
  const start = tokens.start(at);
  if (text[start] === ":" || text[tokens.end(at) - 1] === ":" || text.startsWith("#:", start)) return Sort.keyword;
  NUMBER_OR_CHARACTER.lastIndex = start;
  return text[tokens.start(first)] === "'" || NUMBER_OR_CHARACTER.test(text) ? Sort.literal : Sort.symbol;
}

/** So much of a term is enough to tell it from others. */
const HASHED_LENGTH = 48;

function hash(text: string, start: number, end: number): number {
  let sum = end - start;
  for (let at = Math.max(start, end - HASHED_LENGTH); at < end; at++)
    sum = (Math.imul(sum, 31) + text.charCodeAt(at)) | 0;
  return mix(sum, 0);
}

export const wordOf = (name: string): number => hash(name, 0, name.length);

const BLANK_LINE = /\n[ \t]*\r?\n/;

function gapAbove(text: string, previousEnd: number, lineStart: number): Gap {
  return lineStart - previousEnd > 1 && BLANK_LINE.test(text.slice(previousEnd, lineStart))
    ? Gap.blankLine
    : Gap.lineBreak;
}
