// Colours DSEL as queries/highlights.scm says.
//
// That query captures a token by its type and its role alone. So it is run once, on a specimen of each, and its answers
// are applied to the syntax tree. That costs nothing outside the range asked for, and a box or an arrow keeps its
// colours while it is unfinished, where the query would see only an ERROR node.

import { expectString } from "../core/arguments.ts";
import { LineIndex, type OffsetRange } from "../core/position.ts";
import { readTree } from "../sexp/reader.ts";
import type { Kind, Run } from "../sexp/syntax.ts";
import { forEachToken, locateTerms, type TokenVisitor } from "../sexp/traverse.ts";
import { type Highlight, queryHighlights } from "../wasm/highlight.ts";
import { dsel, grammar, headerLength } from "./dialect.ts";

/** A token's role is the kind of list whose head or label it is, if any. */
type CaptureTable = Map<Kind | undefined, Map<Kind, string>>;

const SPECIMEN = "a `a` -> id-> (a) (`a`) (-> a b c) (-> `a` b c) (id-> a b) (id-> `a` b) ``` ; a\n`a";

let captures: CaptureTable | undefined;

function learnCaptures(): CaptureTable {
  const byStart = new Map(queryHighlights(grammar, SPECIMEN).map(({ start, capture }) => [start, capture]));
  const table: CaptureTable = new Map();
  forEachRole(readTree(dsel, new LineIndex(SPECIMEN)), undefined, (role, kind, start) => {
    const capture = byStart.get(start);
    if (capture) table.set(role, (table.get(role) ?? new Map<Kind, string>()).set(kind, capture));
  });
  return table;
}

function forEachRole(
  tree: Run,
  range: OffsetRange | undefined,
  visit: (role: Kind | undefined, kind: Kind, start: number, end: number) => void,
): void {
  const visitToken: TokenVisitor = ({ kind, text }, start, parent) => {
    const header = parent ? locateTerms(parent.node, parent.start, headerLength(parent.node)) : [];
    const role = header.some((term) => term.start === start) ? parent?.node.kind : undefined;
    visit(role, kind, start, start + text.length);
  };
  forEachToken(tree, visitToken, range);
}

export function highlightTree(tree: Run, range?: OffsetRange): Highlight[] {
  captures ??= learnCaptures();
  const table = captures;
  const highlights: Highlight[] = [];
  forEachRole(tree, range, (role, kind, start, end) => {
    const capture = table.get(role)?.get(kind) ?? table.get(undefined)?.get(kind);
    if (capture) highlights.push({ start, end, capture });
  });
  return highlights;
}

/** The highlight query's capture for each token, in order. The ranges do not overlap. */
export function highlight(text: string): Highlight[] {
  expectString("text", text);
  return highlightTree(readTree(dsel, new LineIndex(text)));
}
