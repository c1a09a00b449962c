// The first half of formatting: every token, with the kind of gap that belongs before it.

import { CLOSE, type Kind, OPEN, type Run } from "../../sexp/syntax.ts";
import { forEachToken, locateTerms } from "../../sexp/traverse.ts";
import { CODE_FENCE, COMMENT, headerLength } from "../dialect.ts";
import type { Diagnostic } from "../types.ts";

/** A `soft` gap is a space if its list fits on one line, and a line break if not. The others never vary. */
export type Gap = "none" | "space" | "soft" | "line" | "blank line";

export interface Piece {
  gap: Gap;
  text: string;
}

interface Neighbour {
  kind: Kind;
  end: number;
  /** Whether it is its list's head or label. */
  isHeader: boolean;
}

export const LINE_BREAK = /\r\n?|\n/g;

export function listPieces(tree: Run, text: string, warnings: readonly Diagnostic[]): Piece[] {
  const pieces: Piece[] = [];
  const phraseEnds = new Map([...findPhrases(warnings), ...findProseLines(warnings, text)]);
  let phraseEnd = 0;
  let previous: Neighbour | undefined;
  forEachToken(tree, (token, start, parent) => {
    const header = parent ? locateTerms(parent.node, parent.start, headerLength(parent.node)) : [];
    const isHeader = header.some((term) => term.start === start);
    const current = { kind: token.kind, end: start + token.width, isHeader };
    const spelling = text.slice(start, current.end);
    const lineBreaks = countLineBreaks(text.slice(previous?.end, start));
    const asWritten = start === previous?.end ? "none" : "space";
    const gap = !previous ? "none" : start < phraseEnd ? asWritten : gapBetween(previous, current, lineBreaks);
    pieces.push({ gap, text: token.kind === COMMENT ? spelling.trimEnd() : spelling });
    phraseEnd = Math.max(phraseEnd, phraseEnds.get(start) ?? 0);
    previous = current;
  });
  return pieces;
}

/** Counts no further than two. */
const countLineBreaks = (gap: string): number => gap.split(LINE_BREAK, 3).length - 1;

/** Where each phrase ends, by its start. Laid out as other terms are, `"a phrase"` or `f(x)` would lose its warning. */
function findPhrases(warnings: readonly Diagnostic[]): Map<number, number> {
  const phrases = warnings.filter(({ code }) => code === "DOUBLE_QUOTES" || code === "PARENTHESES_IN_LABEL");
  return new Map(phrases.map(({ span }) => [span.start.offset, span.end.offset]));
}

/** The same for each line of prose around a fence, which would otherwise get a line for each of its words. */
function findProseLines(warnings: readonly Diagnostic[], text: string): Map<number, number> {
  const edits = warnings.flatMap(({ code, fix }) => (code === "PROSE_OUTSIDE_FENCE" ? (fix?.edits ?? []) : []));
  return new Map(edits.map(({ start }) => [start, start + text.slice(start).search(/[\r\n]|$/)]));
}

function gapBetween(previous: Neighbour, current: Neighbour, lineBreaks: number): Gap {
  const before = previous.kind;
  const after = current.kind;
  if (after === COMMENT && lineBreaks === 0) return "space";
  if (lineBreaks > 1 && before !== OPEN && !previous.isHeader && after !== CLOSE) return "blank line";
  if ([before, after].some((kind) => kind === COMMENT || kind === CODE_FENCE)) return "line";
  if (before === OPEN || after === CLOSE) return "none";
  return current.isHeader ? "space" : "soft";
}
