// Brings a syntax tree up to date with an edit.
//
// Tree-sitter's own `tree.edit` takes time in proportion to the edit's siblings, since it does not reuse the nodes of a
// repetition. So Tree-sitter is given only the tokens that the edit can have changed, and the rest of the old tree is
// played back around them.

import type { TextSource } from "../../core/position.ts";
import { TreeBuilder } from "../../sexp/builder.ts";
import { type Intercept, Reader, WINDOW_LENGTH } from "../../sexp/reader.ts";
import { Replay } from "../../sexp/replay.ts";
import { type Children, CLOSE, contentStart, isRun, isToken, type Kind, OPEN, type Run } from "../../sexp/syntax.ts";
import { dsel } from "../dialect.ts";

/** `start` to `oldEnd` of the old text became `start` to `newEnd` of the new. */
export interface Change {
  start: number;
  oldEnd: number;
  newEnd: number;
}

interface TokenPlace {
  kind: Kind;
  start: number;
  end: number;
}

/** Most edits are back in step with the old tokens within this many characters. The window grows if not. */
const LOOKAHEAD = 32;

/** `mayBuild` is asked before each new token is built. If it says no, the tree ends there. */
export function spliceTree<Meaning>(
  tree: Run<Meaning>,
  source: Pick<TextSource, "length" | "slice">,
  change: Change,
  mayBuild = (): boolean => true,
): Run<Meaning> {
  const shift = change.newEnd - change.oldEnd;
  const builder = new TreeBuilder<Meaning>(dsel, { isEditable: true });
  const replay = new Replay(tree, builder);

  // A token looks no further ahead than the first character of the next, so only the last one can be affected.
  const before = lastTokenBefore(tree, change.start);
  const isParenthesis = before?.kind === OPEN || before?.kind === CLOSE;
  const from = isParenthesis ? before.end : (before?.start ?? 0);
  replay.copyUntil(from);

  let isBackInStep = false;
  const intercept: Intercept = (kind, start, end) => {
    if (start === before?.start && end === before.end && kind === before.kind && end <= change.start) {
      replay.copyUntil(end);
      return "skip";
    }
    // From a place where both texts start a token and are the same to the end, they have the same tokens.
    isBackInStep = start >= change.newEnd && replay.skipUntil(start - shift) === start - shift;
    return isBackInStep || !mayBuild() ? "stop" : undefined;
  };
  new Reader(dsel, builder).read(source, from, {
    isFinal: true,
    firstWindow: Math.min(change.newEnd - from + LOOKAHEAD, WINDOW_LENGTH),
    intercept,
  });
  if (isBackInStep) replay.copyUntil(Infinity, shift);
  return builder.finish();
}

/** The last token that starts before `offset`. */
function lastTokenBefore(tree: Run, offset: number): TokenPlace | undefined {
  let children: Children = tree.children;
  let position = 0;
  let opener: TokenPlace | undefined;
  for (;;) {
    let last: Children[number] | undefined;
    let start = 0;
    for (const child of children) {
      const reachesOffset = position + child.padding + child.width >= offset;
      if (reachesOffset && position + leadingSpace(child) >= offset) break;
      last = child;
      start = position + child.padding;
      position = start + child.width;
    }
    if (!last) return opener;
    if (isToken(last)) return { kind: last.kind, start, end: position };
    if (!isRun(last)) {
      if (last.isClosed && position <= offset) return { kind: CLOSE, start: position - 1, end: position };
      opener = { kind: OPEN, start, end: start + 1 };
    }
    children = last.children;
    position = contentStart(last, start);
  }
}

function leadingSpace(node: Children[number]): number {
  return isRun(node) ? leadingSpace(node.children[0]) : node.padding;
}
