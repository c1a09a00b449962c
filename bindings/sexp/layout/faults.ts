// How odd a text's layout looks under one reading of its parentheses. The rules hold for any Lisp-like style: none
// assumes a width of indentation, or where closers go.

import type { Dialect } from "../dialect.ts";
import type { Kind } from "../syntax.ts";
import { leadingTerms } from "../traverse.ts";
import type { Step } from "./steps.ts";

export const Cost = {
  /** A line that starts at or left of the line that opened its list. */
  outdented: 3,
  /** The same again, in step with the line before: a flat style, or more of one mistake. */
  stillOutdented: 0.25,
  /** A line that starts left of its previous sibling line, as the body of a special form may. */
  shallower: 1,
  /** A line that starts right of its previous sibling, and so looks like a child of it. */
  deeper: 1.5,
  /** A list's first new line, when it is not right of the list's own "(" though arguments follow that. */
  leftOfOpener: 2,
  /** A list's first new line, when it is not under the list's first or second term. */
  unaligned: 0.25,
  /** A ")" that starts a line, but not under its "(" or the start of that line. */
  misalignedCloser: 1,
  /** The same, but under the list's own lines, which is a style of its own. */
  indentedCloser: 0.5,
  /** A term more than the list's head allows. */
  extraTerm: 3,
  /** Less than `outdented`, so that a half-typed arrow does not take the next line for its target. */
  tooFewTerms: 2.5,
} as const;

/** No head allows more terms than this but fewer than all, so counting stops here. */
const COUNT_LIMIT = 6;

/** An open list. Frames are never changed, so that competing readings can share them. */
export interface Frame {
  readonly parent: Frame | undefined;
  /** Undefined for the document. */
  readonly opener: Step | undefined;
  readonly depth: number;
  /** A hash of the openers up to the document. Readings with the same one have the same future. */
  readonly path: number;
  readonly head: Step | undefined;
  readonly headKind: Kind | undefined;
  readonly second: Step | undefined;
  readonly secondKind: Kind | undefined;
  readonly count: number;
  /** Where the latest line that started in this list did; -1 before there is one. */
  readonly lineColumn: number;
  /** The column of the line before that. Going back to it is free, so that one stray line is one fault, not two. */
  readonly formerColumn: number;
}

export const DOCUMENT: Frame = {
  parent: undefined,
  opener: undefined,
  depth: 0,
  path: 0,
  head: undefined,
  headKind: undefined,
  second: undefined,
  secondKind: undefined,
  count: COUNT_LIMIT,
  lineColumn: -1,
  formerColumn: -1,
};

export function openFrame(parent: Frame, opener: Step): Frame {
  const terms = opener.wholeLine ? leadingTerms(opener.wholeLine.children, COUNT_LIMIT) : [];
  return {
    parent,
    opener,
    depth: parent.depth + 1,
    path: (Math.imul(parent.path, 0x01000193) + opener.start + 1) & 0x3fffffff,
    head: undefined,
    headKind: terms[0]?.kind,
    second: undefined,
    secondKind: terms[1]?.kind,
    count: terms.length,
    lineColumn: -1,
    formerColumn: -1,
  };
}

/** The frame once `term` is in it. */
export function withTerm(frame: Frame, term: Step): Frame {
  const { count } = frame;
  const lineColumn = term.startsLine ? term.column : frame.lineColumn;
  const formerColumn = term.startsLine ? frame.lineColumn : frame.formerColumn;
  if (count === COUNT_LIMIT && lineColumn === frame.lineColumn && formerColumn === frame.formerColumn) return frame;
  return {
    parent: frame.parent,
    opener: frame.opener,
    depth: frame.depth,
    path: frame.path,
    head: count === 0 ? term : frame.head,
    headKind: count === 0 ? term.kind : frame.headKind,
    second: count === 1 ? term : frame.second,
    secondKind: count === 1 ? term.kind : frame.secondKind,
    count: Math.min(count + 1, COUNT_LIMIT),
    lineColumn,
    formerColumn,
  };
}

export function hasArity(dialect: Dialect, frame: Frame): boolean {
  return dialect.fit(frame.headKind, frame.secondKind, frame.count) !== undefined;
}

/** The cost of reading `term` as the next term of `frame`. */
export function termCost(dialect: Dialect, frame: Frame, term: Step): number {
  const isExtra = dialect.fit(frame.headKind, frame.secondKind, frame.count + 1) === "over";
  return (isExtra ? Cost.extraTerm : 0) + (term.startsLine ? lineCost(frame, term.column) : 0);
}

function lineCost({ opener, lineColumn, formerColumn, head, second }: Frame, column: number): number {
  if (opener && column <= opener.indent) {
    if (column === lineColumn) return Cost.stillOutdented;
    return Cost.outdented + (lineColumn === -1 ? 0 : Cost.shallower);
  }
  if (column === lineColumn || column === formerColumn) return 0;
  if (lineColumn !== -1) return column < lineColumn ? Cost.shallower : Cost.deeper;
  if (!opener || column === head?.column || column === second?.column) return 0;
  const last = second ?? head;
  if (last?.type === "open" && column > last.column) return Cost.deeper;
  return column > opener.column ? Cost.unaligned : second ? Cost.leftOfOpener : 2 * Cost.unaligned;
}

/** The cost of ending `frame`, with `closer` or with an inserted ")". */
export function closeCost(dialect: Dialect, frame: Frame, closer: Step | undefined): number {
  const isShort = dialect.fit(frame.headKind, frame.secondKind, frame.count) === "short";
  return (isShort ? Cost.tooFewTerms : 0) + (closer?.startsLine ? closerCost(frame, closer.column) : 0);
}

function closerCost({ opener, lineColumn }: Frame, column: number): number {
  if (column === opener?.column || column === opener?.indent) return 0;
  return column === lineColumn ? Cost.indentedCloser : Cost.misalignedCloser;
}
