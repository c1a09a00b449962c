import type { Source } from "./source.ts";
import type { ContentNode } from "./types.ts";

/** CommonMark's tab stop. A marker this much deeper than its fence is code. */
export const INDENT = 4;

const BLANKS_AND_BULLET = /^([ \t]*)(?:([-*+.)\d]+)([ \t]+))?/;

/** The blanks that begin a line. A list's bullet counts as spaces, since it indents a fence that opens after it. */
export function indentationOf(line: string): string {
  const [, blanks, bullet, gap] = BLANKS_AND_BULLET.exec(line) as RegExpExecArray;
  return bullet ? blanks + " ".repeat(bullet.length) + gap : blanks;
}

/** The width in columns of the indentation before `offset`. */
export function depthAt(source: Source, offset: number): number {
  let depth = 0;
  for (const blank of indentationOf(source.lineBefore(offset))) depth += blank === "\t" ? INDENT - (depth % INDENT) : 1;
  return depth;
}

/**
 * The blanks that a node's own lines all begin with: those of its text, and the first of each child. With `limit`, it is
 * no more than that.
 */
export function commonIndentation(
  source: Source,
  start: number,
  end: number,
  children: readonly ContentNode[],
  limit?: string,
): string {
  let common = limit;
  let next = 0;
  for (let line = source.firstLineFrom(start); source.startOfLine(line) < end && common !== ""; line++) {
    const lineStart = source.startOfLine(line);
    while (next < children.length && children[next].location.end.offset <= lineStart) next++;
    if (next < children.length && children[next].location.start.offset < lineStart) {
      line = source.firstLineFrom(children[next].location.end.offset) - 1;
      continue;
    }
    const indented = source.skipBlanks(lineStart);
    if (source.isLineEnd(indented)) continue;
    common ??= source.text.slice(lineStart, indented);
    const shared = source.sharedLength(lineStart, common);
    if (shared < common.length) common = common.slice(0, shared);
  }
  return common ?? "";
}
