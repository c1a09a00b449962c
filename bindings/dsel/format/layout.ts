// The second half of formatting: deciding which lists fit on a line, and writing the lines.

import { LINE_BREAK, type Piece } from "./pieces.ts";
import { displayWidth } from "./width.ts";

const INDENT = "  ";

/** Deeper lists are indented no further, or the output would grow with the square of their depth. */
const MAX_INDENT_LEVELS = 64;

/** The formatted text, in parts. */
export function layOut(pieces: readonly Piece[], lineWidth: number, newline: string): string[] {
  const flatWidths = measureLists(pieces);
  /** For the document and each open list, whether its soft gaps break. */
  const isBroken = [true];
  const lineStarts = Array.from({ length: MAX_INDENT_LEVELS + 1 }, (_, level) => newline + INDENT.repeat(level));
  const output: string[] = [];
  for (const [index, { gap, text }] of pieces.entries()) {
    if (text === ")") isBroken.pop();
    const level = Math.min(isBroken.length - 1, MAX_INDENT_LEVELS);
    if (gap === "blank line") output.push(newline, lineStarts[level]);
    else if (gap === "line" || (gap === "soft" && isBroken.at(-1))) output.push(lineStarts[level]);
    else if (gap !== "none") output.push(" ");
    output.push(text.replace(LINE_BREAK, newline));
    // In a broken list every inner list starts a line, so its column is its indentation.
    const room = lineWidth - level * INDENT.length;
    if (text === "(") isBroken.push(isBroken.at(-1) === true && !fits(flatWidths[index], room));
  }
  if (output.length > 0) output.push(newline);
  return output;
}

const fits = (width: number, room: number): boolean => width !== Infinity && width <= room;

/**
 * At the index of each "(": the width of its list on one line, with the ")" that follow it directly. A list that must
 * hold a line break is infinitely wide. Going backwards meets each list's end first, so one pass is enough.
 */
function measureLists(pieces: readonly Piece[]): Float64Array {
  const widths = new Float64Array(pieces.length);
  const ends: { widthAfter: number; breaksAfter: number }[] = [];
  let width = 0;
  let widthAtGap = 0;
  let breaks = 0;
  for (let index = pieces.length - 1; index >= 0; index--) {
    const { gap, text } = pieces[index];
    if (text === ")") ends.push({ widthAfter: widthAtGap, breaksAfter: breaks });
    width += displayWidth(text);
    const end = text === "(" ? ends.pop() : undefined;
    if (end) widths[index] = breaks > end.breaksAfter ? Infinity : width - end.widthAfter;
    if (gap === "line" || gap === "blank line" || text.search(LINE_BREAK) !== -1) breaks++;
    if (gap !== "none") widthAtGap = ++width;
  }
  return widths;
}
