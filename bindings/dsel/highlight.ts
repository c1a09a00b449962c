// Colours DSEL as queries/highlights.scm says.
//
// That query captures a token by its type and its role alone. So it is run once, on a specimen of each, and its answers
// are applied to the syntax tree. That costs nothing outside the range asked for, and a box or an arrow keeps its
// colours while it is unfinished, where the query would see only an ERROR node.

import { expectString } from "../core/arguments.ts";
import { once } from "../core/lazy.ts";
import type { MemoryOptions } from "../core/memory.ts";
import { LineIndex, type OffsetRange } from "../core/position.ts";
import { readTree } from "../sexp/reader.ts";
import { expectHighlightsToFit, scanTokens } from "../sexp/scan.ts";
import { CLOSE, type Kind, Mark, OPEN, type Run } from "../sexp/syntax.ts";
import { forEachToken, locateTerms, type TokenVisitor } from "../sexp/traverse.ts";
import { type Highlight, queryHighlights } from "../wasm/highlight.ts";
import { ARROW, ARROW_HEAD, BOX, dsel, grammar, headerLength, isHead, SELF_LOOP } from "./dialect.ts";

/** A token's role is the kind of list whose head or label it is, if any. */
type CaptureOf = (role: Kind | undefined, kind: Kind) => string;

const SPECIMEN = "a `a` -> id-> (a) (`a`) (-> a b c) (-> `a` b c) (id-> a b) (id-> `a` b) ``` ; a\n`a";

const learnCaptures = once((): CaptureOf => {
  const byStart = new Map(queryHighlights(grammar, SPECIMEN).map(({ start, capture }) => [start, capture]));
  const table = new Map<Kind | undefined, Map<Kind, string>>();
  forEachRole(readTree(dsel, new LineIndex(SPECIMEN)), undefined, (role, kind, start) => {
    const capture = byStart.get(start);
    if (capture) table.set(role, (table.get(role) ?? new Map<Kind, string>()).set(kind, capture));
  });
  return (role, kind) => (table.get(role)?.get(kind) ?? table.get(undefined)?.get(kind)) as string;
});

function forEachRole(
  tree: Run,
  range: OffsetRange | undefined,
  visit: (role: Kind | undefined, kind: Kind, start: number, end: number) => void,
): void {
  const visitToken: TokenVisitor = ({ kind, width }, start, parent) => {
    const header = parent ? locateTerms(parent.node, parent.start, headerLength(parent.node)) : [];
    const role = header.some((term) => term.start === start) ? parent?.node.kind : undefined;
    visit(role, kind, start, start + width);
  };
  forEachToken(tree, visitToken, range);
}

export function highlightTree(tree: Run, range?: OffsetRange): Highlight[] {
  const captureOf = learnCaptures();
  const highlights: Highlight[] = [];
  forEachRole(tree, range, (role, kind, start, end) => highlights.push({ start, end, capture: captureOf(role, kind) }));
  return highlights;
}

/** An open arrow whose second term is its label if enough terms follow. */
interface OpenArrow {
  role: Kind;
  depth: number;
  termCount: number;
  second?: { kind: Kind; highlight: Highlight };
}

/**
 * Says how to colour each token, in ranges that are in order and do not overlap. It throws a `RangeError` if they would
 * not fit in `maxMemory`.
 *
 * @example
 * highlight("(shapes square")[1]; // { start: 1, end: 7, capture: "type" }
 */
export function highlight(text: string, options?: MemoryOptions): Highlight[] {
  expectString("text", text);
  expectHighlightsToFit(dsel, text, options);
  // This gives what `highlightTree` does, but with no tree: a long text's tree and highlights do not both fit in memory.
  const captureOf = learnCaptures();
  const highlights: Highlight[] = [];
  const arrows: OpenArrow[] = [];
  let depth = 0;
  let isFirstTerm = false;
  scanTokens(dsel, text, (kind, start, end) => {
    const highlight = { start, end, capture: captureOf(undefined, kind) };
    highlights.push(highlight);
    const arrow = arrows.at(-1)?.depth === depth ? arrows.at(-1) : undefined;
    if (kind === CLOSE) {
      if (arrow) arrows.pop();
      depth--;
    } else if (kind !== OPEN && !(kind.marks & Mark.term)) {
      return;
    } else if (isFirstTerm && kind !== OPEN) {
      const role = !isHead(kind) ? BOX : kind === ARROW_HEAD ? ARROW : SELF_LOOP;
      highlight.capture = captureOf(role, kind);
      if (role !== BOX) arrows.push({ role, depth, termCount: 1 });
    } else if (arrow && isSettledBy(arrow, kind, highlight, captureOf)) {
      arrows.pop();
    }
    isFirstTerm = kind === OPEN;
    if (kind === OPEN) depth++;
  });
  return highlights;
}

/** Counts one more term of an arrow, and colours its label once it has one. Returns false until that is known. */
function isSettledBy(arrow: OpenArrow, kind: Kind, highlight: Highlight, captureOf: CaptureOf): boolean {
  arrow.termCount++;
  arrow.second ??= { kind, highlight };
  const { role, second, termCount } = arrow;
  if (second.kind === OPEN) return true;
  if (termCount <= (role === ARROW ? 3 : 2)) return false;
  second.highlight.capture = captureOf(role, second.kind);
  return true;
}
