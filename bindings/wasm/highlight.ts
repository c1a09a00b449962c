import { expectString } from "../core/arguments.ts";
import type { OffsetRange } from "../core/position.ts";
import type { Grammar } from "./grammar.ts";

/** A stretch of text and the name, without its `@`, that the highlight query gives it. */
export interface Highlight extends OffsetRange {
  capture: string;
}

/** Runs a grammar's highlight query. Where captures overlap, the inner node wins, and then the later pattern. */
export function queryHighlights(grammar: Grammar, text: string): Highlight[] {
  expectString("text", text);
  const captures = grammar.withTree(text, (tree) =>
    grammar.highlightQuery.captures(tree.rootNode).map(({ node, name, patternIndex }) => ({
      start: node.startIndex,
      end: node.endIndex,
      capture: name,
      patternIndex,
    })),
  );
  captures.sort((a, b) => a.start - b.start || b.end - a.end || a.patternIndex - b.patternIndex);
  return flatten(captures);
}

/** Cuts nested ranges, sorted outermost first, into ones that do not overlap. */
function flatten(nested: readonly Highlight[]): Highlight[] {
  const flat: Highlight[] = [];
  const open: Highlight[] = [];
  let position = 0;
  const paintUntil = (limit: number): void => {
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const end = Math.min(top.end, limit);
      if (end > position) flat.push({ start: position, end, capture: top.capture });
      position = Math.max(position, end);
      if (top.end > limit) break;
      open.pop();
    }
    position = limit;
  };
  for (const highlight of nested) {
    paintUntil(highlight.start);
    open.push(highlight);
  }
  paintUntil(Infinity);
  return flat;
}
