// Flattens a syntax tree into the steps that layout recovery weighs: "(", ")" and terms, each placed on its line.

import type { TextSource } from "../../core/position.ts";
import { PARENTHESES } from "../brackets.ts";
import { CLOSE, isTerm, isToken, type Kind, type List, Mark, type Run } from "../syntax.ts";
import { traverse } from "../traverse.ts";
import { LineCursor } from "./line-cursor.ts";
import type { Step } from "./scorer.ts";

export interface TreeStep extends Step {
  kind: Kind;
  /** On the "(" of a list that has a line to itself. Its terms are not steps: nothing suggests a fault among them. */
  wholeLine: List | undefined;
}

/** Of a longer stretch of faultless one-line lists in one column, only this many and the last can matter. */
const CALM_LINES_KEPT = 5;

/** The steps of the top-level nodes that reach into `from` to `to`, and the end of their last token. */
export function listSteps(tree: Run, source: TextSource, from: number, to: number): { steps: TreeStep[]; end: number } {
  const base = Math.max(0, from - source.positionAt(from).column + 1);
  const lines = new LineCursor(source.slice(base, source.length), base);
  const steps: TreeStep[] = [];
  let previousEnd = from;
  let indent = 0;
  let folded: List | undefined;
  let calmLines = 0;

  const push = (type: Step["type"], kind: Kind, start: number, end: number): TreeStep => {
    const startsLine = lines.moveTo(start) > previousEnd || steps.length === 0;
    if (startsLine) indent = lines.column;
    const { column } = lines;
    const step = {
      type,
      pair: PARENTHESES,
      kind,
      start,
      previousEnd,
      column,
      indent,
      startsLine,
      wholeLine: undefined,
    };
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
