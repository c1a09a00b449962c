import type { OffsetRange } from "../core/position.ts";
import type { Grammar } from "./grammar.ts";

/** A stretch of text to colour. */
export interface Highlight extends OffsetRange {
  /** The name that the highlight query gives the stretch, without its `@`, such as `"punctuation.bracket"`. */
  capture: string;
}

/** A highlight and its place in an array that has room to grow. */
export const HIGHLIGHT_BYTES = 68;

/**
 * Runs a grammar's highlight query. Where captures overlap, the inner node wins, and then the later pattern.
 * Tree-sitter's queries can take quadratic time, so this is only for short texts.
 */
export function queryHighlights(grammar: Grammar, text: string): Highlight[] {
  const nested = grammar.withTree(text, (tree) =>
    grammar.highlightQuery.captures(tree.rootNode).map(({ node, name, patternIndex }) => ({
      start: node.startIndex,
      end: node.endIndex,
      capture: name,
      patternIndex,
    })),
  );
  return flatten(nested.sort((a, b) => a.start - b.start || b.end - a.end || a.patternIndex - b.patternIndex));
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
