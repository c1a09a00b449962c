// Flattens a syntax tree into the steps that layout recovery weighs: "(", ")" and terms, each placed on its line.

import { findLineStarts, type TextSource } from "../../core/position.ts";
import { CLOSE, isTerm, isToken, type Kind, type List, Mark, type Run } from "../syntax.ts";
import { traverse } from "../traverse.ts";

export interface Step {
  type: "open" | "close" | "term";
  kind: Kind;
  start: number;
  /** Where a ")" would go if it were inserted just before this step: the end of the token before. */
  previousEnd: number;
  column: number;
  /** The column of the first step on this line. */
  indent: number;
  startsLine: boolean;
  /** On the "(" of a list that has a line to itself. Its terms are not steps: nothing suggests a fault among them. */
  wholeLine: List | undefined;
}

const TAB_WIDTH = 8;

/** Of a longer stretch of faultless one-line lists in one column, only this many and the last can matter. */
const CALM_LINES_KEPT = 5;

/** The steps of the top-level nodes that reach into `from` to `to`, and the end of their last token. */
export function listSteps(tree: Run, source: TextSource, from: number, to: number): { steps: Step[]; end: number } {
  const lines = new LineCursor(source, from);
  const steps: Step[] = [];
  let previousEnd = from;
  let indent = 0;
  let folded: List | undefined;
  let calmLines = 0;

  const push = (type: Step["type"], kind: Kind, start: number, end: number): Step => {
    const startsLine = lines.moveTo(start) > previousEnd || steps.length === 0;
    if (startsLine) indent = lines.column;
    const step = { type, kind, start, previousEnd, column: lines.column, indent, startsLine, wholeLine: undefined };
    steps.push(step);
    previousEnd = end;
    return step;
  };

  traverse(tree, {
    wants: (node, start) => !folded && start < to && start + node.width > from,
    enter(node, start) {
      const end = start + node.width;
      if (node.kind === CLOSE) push("close", CLOSE, start, end);
      else if (isToken(node)) {
        if (isTerm(node)) push("term", node.kind, start, end);
      } else {
        const step = push("open", node.kind, start, start + 1);
        if (!step.startsLine || !node.isClosed || !lines.endsLine(end)) return;
        folded = step.wholeLine = node;
        const above = steps.at(-3);
        const isCalm =
          above?.wholeLine && above.column === step.column && !((above.wholeLine.marks | node.marks) & Mark.error);
        calmLines = isCalm ? calmLines + 1 : 0;
        if (calmLines > CALM_LINES_KEPT) {
          steps.length -= 3;
          steps.push(step);
        }
      }
    },
    leave(list, start) {
      const closeAt = start + list.width - 1;
      if (folded) previousEnd = closeAt - trailingPadding(list);
      folded = undefined;
      if (list.isClosed) push("close", CLOSE, closeAt, closeAt + 1);
    },
  });
  return { steps, end: previousEnd };
}

function trailingPadding(list: List): number {
  let padding = list.width - 2;
  for (const child of list.children) padding -= child.padding + child.width;
  return padding;
}

/** Moves forward through a text, keeping the column as an editor would show it. */
class LineCursor {
  column = 0;
  readonly #base: number;
  readonly #text: string;
  readonly #lineStarts: number[];
  readonly #hasTabs: boolean;
  #line = 0;
  #position: number;

  constructor(source: TextSource, from: number) {
    this.#base = Math.max(0, from - source.positionAt(from).column + 1);
    this.#text = source.slice(this.#base, source.length);
    this.#lineStarts = findLineStarts(this.#text);
    this.#lineStarts.push(this.#text.length + 1);
    this.#hasTabs = this.#text.includes("\t");
    this.#position = this.#text.startsWith("\uFEFF") ? 1 : 0;
  }

  /** Returns the offset at which the line starts. */
  moveTo(offset: number): number {
    const target = offset - this.#base;
    while (this.#lineStarts[this.#line + 1] <= target) {
      this.#position = this.#lineStarts[++this.#line];
      this.column = 0;
    }
    if (!this.#hasTabs) this.column += target - this.#position;
    else {
      for (let at = this.#position; at < target; at++) {
        this.column += this.#text[at] === "\t" ? TAB_WIDTH - (this.column % TAB_WIDTH) : 1;
      }
    }
    this.#position = target;
    return this.#base + this.#lineStarts[this.#line];
  }

  /** Whether `offset` is on the current line, with nothing after it but the line break. */
  endsLine(offset: number): boolean {
    const at = offset - this.#base;
    const next = this.#text[at];
    return at < this.#lineStarts[this.#line + 1] && (next === "\n" || next === "\r" || next === undefined);
  }
}
