// Scores a reading by fixed rules of layout, and by how many terms the language allows each head. The rules hold for any
// Lisp-like style: none assumes a width of indentation, or where closers go.

import type { Repair } from "../brackets.ts";
import type { Dialect, Fit } from "../dialect.ts";
import type { Kind } from "../syntax.ts";
import { leadingTerms } from "../traverse.ts";
import type { Breadth, Frame, Scorer } from "./scorer.ts";
import type { TreeStep } from "./steps.ts";

const Cost = {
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
  /** Makes any repair but the plain rule's lose a tie, so that with no evidence the plain rule stands. */
  tieBreak: 1 / 64,
  /** People lose a ")" at the end of a line far more often than in the middle. */
  midLine: 1,
} as const;

const BREADTH: Breadth = {
  readingsPerDepth: 3,
  maxReadings: 16,
  margin: Infinity,
  // One stray line cannot pay this.
  unforcedPair: 5,
  unforcedMargin: 2,
  sureMargin: 1,
};

/** No head allows more terms than this but fewer than all, so counting stops here. */
const COUNT_LIMIT = 6;

interface RuleFrame extends Frame {
  readonly opener: TreeStep | undefined;
  readonly head: TreeStep | undefined;
  readonly headKind: Kind | undefined;
  readonly second: TreeStep | undefined;
  readonly secondKind: Kind | undefined;
  readonly count: number;
  /** Where the latest line that started in this list did; -1 before there is one. */
  readonly lineColumn: number;
  /** The column of the line before that. Going back to it is free, so that one stray line is one fault, not two. */
  readonly formerColumn: number;
}

const DOCUMENT: RuleFrame = {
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

function openFrame(parent: RuleFrame, opener: TreeStep): RuleFrame {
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
function withTerm(frame: RuleFrame, term: TreeStep): RuleFrame {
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

export class RuleScorer implements Scorer<TreeStep, RuleFrame> {
  readonly document = DOCUMENT;
  readonly breadth = BREADTH;
  readonly #dialect: Dialect;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  termCost(frame: RuleFrame, term: TreeStep): number {
    const isExtra = this.#fit(frame, frame.count + 1) === "over";
    return (isExtra ? Cost.extraTerm : 0) + (term.startsLine ? lineCost(frame, term.column) : 0);
  }

  advance(frame: RuleFrame, step: TreeStep): RuleFrame {
    return step.type === "open" ? openFrame(withTerm(frame, step), step) : withTerm(frame, step);
  }

  closeCost(frame: RuleFrame, closer: TreeStep | undefined): number {
    const isShort = this.#fit(frame, frame.count) === "short";
    return (isShort ? Cost.tooFewTerms : 0) + (closer?.startsLine ? closerCost(frame, closer.column) : 0);
  }

  price(action: Repair["action"], frame: RuleFrame, step: TreeStep): number {
    if (action === "drop") return frame.parent ? Cost.tieBreak : 0;
    if (action !== "insert") return Infinity;
    if (step.startsLine) return Cost.tieBreak;
    // In the middle of a line, only the number of terms can show that a list has ended.
    const hasArity = this.#hasArity(frame) || this.#hasArity(frame.parent as RuleFrame);
    return step.type !== "close" && frame.count > 0 && hasArity ? Cost.midLine : Infinity;
  }

  /** An unforced repair would be given up at once, unless it avoids a real fault right here. */
  mayForce(_step: TreeStep, cost: number): boolean {
    return cost >= BREADTH.unforcedPair - BREADTH.unforcedMargin;
  }

  #hasArity(frame: RuleFrame): boolean {
    return this.#fit(frame, frame.count) !== undefined;
  }

  #fit({ headKind, secondKind }: RuleFrame, count: number): Fit | undefined {
    return this.#dialect.fit(headKind, secondKind, count);
  }
}

function lineCost({ opener, lineColumn, formerColumn, head, second }: RuleFrame, column: number): number {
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

function closerCost({ opener, lineColumn }: RuleFrame, column: number): number {
  if (column === opener?.column || column === opener?.indent) return 0;
  return column === lineColumn ? Cost.indentedCloser : Cost.misalignedCloser;
}
