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
  /** A line that does not start where its previous sibling line did. */
  outOfStep: 1,
  /** A list's first new line, when it is not right of the list's own "(". */
  leftOfOpener: 0.5,
  /** A list's first new line, when it is not under the list's first or second term. */
  unaligned: 0.25,
  /** A ")" that starts a line, but not under its "(" or the start of that line. */
  misalignedCloser: 1,
  /** Too few or too many terms for the list's head. */
  arity: 3,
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
  };
}

/** The frame once `term` is in it. */
export function withTerm(frame: Frame, term: Step): Frame {
  const { count } = frame;
  const lineColumn = term.startsLine ? term.column : frame.lineColumn;
  if (count === COUNT_LIMIT && lineColumn === frame.lineColumn) return frame;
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
  };
}

export function hasArity(dialect: Dialect, frame: Frame): boolean {
  return dialect.fit(frame.headKind, frame.secondKind, frame.count) !== undefined;
}

/** The cost of reading `term` as the next term of `frame`. */
export function termCost(dialect: Dialect, frame: Frame, term: Step): number {
  const isExtra = dialect.fit(frame.headKind, frame.secondKind, frame.count + 1) === "over";
  return (isExtra ? Cost.arity : 0) + (term.startsLine ? lineCost(frame, term.column) : 0);
}

function lineCost({ opener, lineColumn, head, second }: Frame, column: number): number {
  if (opener && column <= opener.indent) {
    if (column === lineColumn) return Cost.stillOutdented;
    // A list that has shown that it indents its lines is twice as unlikely to stop.
    return lineColumn > opener.indent ? 2 * Cost.outdented : Cost.outdented;
  }
  if (lineColumn !== -1) return column === lineColumn ? 0 : Cost.outOfStep;
  if (!opener || column === head?.column || column === second?.column) return 0;
  return column <= opener.column ? Cost.leftOfOpener : Cost.unaligned;
}

/** The cost of ending `frame`, with `closer` or with an inserted ")". */
export function closeCost(dialect: Dialect, frame: Frame, closer: Step | undefined): number {
  const isShort = dialect.fit(frame.headKind, frame.secondKind, frame.count) === "short";
  const isMisaligned =
    closer?.startsLine && closer.column !== frame.opener?.column && closer.column !== frame.opener?.indent;
  return (isShort ? Cost.arity : 0) + (isMisaligned ? Cost.misalignedCloser : 0);
}
