// What the nesting of a document gives an editor: its outline, its folds and its expanding selections.

import {
  type DocumentSymbol,
  type FoldingRange,
  FoldingRangeKind,
  type SelectionRange,
  type SelectionRangeParams,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import type { OffsetRange } from "../../bindings/core/position.ts";
import { quoteLabel, type Thing, walk } from "../../bindings/dsel/index.ts";
import { type DselDocument, invalidParams } from "./document.ts";
import { mentionAt } from "./mentions.ts";
import type { Client } from "./settings.ts";
import { shorten } from "./shorten.ts";

/** Outlines and selections travel as nested JSON. The strictest clients read 128 levels, and a symbol takes two. */
const MAX_NESTING = 50;

const SYMBOL_KINDS: Record<Thing["kind"], SymbolKind> = {
  atom: SymbolKind.Variable,
  box: SymbolKind.Class,
  arrow: SymbolKind.Function,
};

export function listSymbols(document: DselDocument, client: Client): DocumentSymbol[] | SymbolInformation[] {
  const nested = nestSymbols(document);
  return client.takesNestedSymbols ? nested : flatten(nested, document.uri);
}

function flatten(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ]);
}

/** Every Thing but the atoms at an arrow's ends, which its name already shows. */
function nestSymbols(document: DselDocument): DocumentSymbol[] {
  const siblingsAt: DocumentSymbol[][] = [[]];
  walk(document.live.result.ast, (thing, parent, depth) => {
    if (depth >= MAX_NESTING || (thing.kind === "atom" && parent?.kind === "arrow")) return;
    const range = document.rangeOf(document.locate(thing));
    const selectionRange = thing.kind === "atom" ? range : { start: range.start, end: range.start };
    const children: DocumentSymbol[] = [];
    siblingsAt[depth].push({
      name: symbolName(thing),
      kind: SYMBOL_KINDS[thing.kind],
      range,
      selectionRange,
      children,
    });
    siblingsAt[depth + 1] = children;
  });
  return siblingsAt[0];
}

function symbolName(thing: Thing): string {
  if (thing.kind !== "arrow") return shortName(thing);
  const ends = `${shortName(thing.from)} → ${shortName(thing.to)}`;
  return thing.label === null ? ends : `${shortName(thing)}: ${ends}`;
}

const shortName = ({ label }: Thing): string => (label === null ? "(→)" : shorten(quoteLabel(label)));

export function listFolds(document: DselDocument): FoldingRange[] {
  return [...listFoldsOfLists(document), ...listFoldsOfComments(document)].sort((a, b) => a.startLine - b.startLine);
}

function listFoldsOfLists(document: DselDocument): FoldingRange[] {
  const folds: FoldingRange[] = [];
  walk(document.live.result.ast, (thing) => {
    if (thing.kind === "atom") return;
    const { start, end } = document.rangeOf(document.locate(thing));
    // A line has one fold marker, which goes to the outermost list.
    if (end.line > start.line && folds.at(-1)?.startLine !== start.line) {
      folds.push({ startLine: start.line, endLine: end.line });
    }
  });
  return folds;
}

/** Runs of comments that have their lines to themselves. */
function listFoldsOfComments(document: DselDocument): FoldingRange[] {
  const runs: FoldingRange[] = [];
  let previousEnd: number | undefined;
  for (const { start, end, capture } of document.highlight()) {
    if (capture === "comment") {
      const { line } = document.positionAt(start);
      const startsLine = previousEnd === undefined || document.positionAt(previousEnd).line < line;
      const run = runs.at(-1);
      if (startsLine && run?.endLine === line - 1) run.endLine = line;
      else if (startsLine) runs.push({ startLine: line, endLine: line, kind: FoldingRangeKind.Comment });
    }
    previousEnd = end;
  }
  return runs.filter(({ startLine, endLine }) => endLine > startLine);
}

export function listSelections(document: DselDocument, { positions }: SelectionRangeParams): SelectionRange[] {
  if (!Array.isArray(positions)) throw invalidParams("positions must be an array.");
  return positions.map((position) => {
    let selection: SelectionRange | undefined;
    for (const range of rangesAround(document, document.offsetAt(position)).slice(-MAX_NESTING)) {
      selection = { range: document.rangeOf(range), parent: selection };
    }
    return selection ?? { range: { start: position, end: position } };
  });
}

/** The lists around a cursor, outermost first, and then the label at it. */
function rangesAround(document: DselDocument, offset: number): OffsetRange[] {
  const isOnOpener = document.text[offset] === "(";
  const mention = mentionAt(document, offset);
  const label = isOnOpener && mention?.end === offset ? undefined : mention;
  const ranges: OffsetRange[] = [];
  const inside = label?.start ?? offset;
  walk(document.live.result.ast, (thing) => {
    if (thing.kind === "atom") return;
    const range = document.locate(thing);
    if (range.start <= inside && inside < range.end) ranges.push(range);
  });
  return label ? [...ranges, label] : ranges;
}
