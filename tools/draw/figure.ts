// What the command and the playground draw for a text of any format: DSEL as the graph it means, the rest as trees.

import type { OffsetRange } from "../../bindings/core/position.ts";
import { parse, walk } from "../../bindings/dsel/index.ts";
import { ERROR_NAME } from "../../bindings/tlisp/index.ts";
import { toReading } from "../languages/dsel.ts";
import type { Language, OutlineRow, Reading, ReadOptions } from "../languages/language.ts";
import { type Graph, toGraph } from "./graph.ts";
import { layOutGraph } from "./layout/layout.ts";
import { checkElements } from "./limits.ts";
import { DEFAULT_MAX_ELEMENTS, resolveOptions, type SVGOptions } from "./options.ts";
import { renderSVG } from "./svg.ts";
import { layOutTree } from "./tree.ts";

export interface Figure {
  reading: Reading;
  graph: Graph;
  isTree: boolean;
  /** Where the text mentions each node and edge, by id. */
  places(): Map<string, OffsetRange[]>;
}

/** By default one missing parenthesis can swallow the rest of the picture, and too many of them cut it short. */
export const RECOVERY = { recoverParentheses: "layout", maxRecoveries: Infinity } as const;

export async function readFigure(language: Language, text: string, options: ReadOptions = {}): Promise<Figure> {
  const support = await language.load();
  if (language.name === "dsel") return dselFigure(text, options);
  const reading = support.read(text, { ...options, ...RECOVERY, needsTree: true });
  const rows = reading.outline();
  return treeFigure(reading, language.name === "tlisp" || language.isDialect ? withHeadsAsNames(rows) : rows);
}

export async function figureToSVG({ graph, isTree }: Figure, options: SVGOptions): Promise<string> {
  const resolved = resolveOptions(options);
  return renderSVG(await (isTree ? layOutTree : layOutGraph)(graph, resolved), resolved.theme);
}

function dselFigure(text: string, { maxDepth, maxLength, maxMemory }: ReadOptions): Figure {
  const result = parse(text, { maxDepth, maxLength, maxMemory, ...RECOVERY });
  const graph = toGraph(result.ast);
  const places = (): Map<string, OffsetRange[]> => {
    const ranges = new Map<string, OffsetRange>();
    walk(result.ast, (thing) => {
      const { start, end } = result.spanOf(thing);
      ranges.set(thing.id, { start: start.offset, end: end.offset });
    });
    const elements = [...graph.nodes, ...graph.edges];
    return new Map(elements.map(({ id, mentions }) => [id, mentions.flatMap((thing) => ranges.get(thing) ?? [])]));
  };
  return { reading: toReading(result), graph, isTree: false, places };
}

function treeFigure(reading: Reading, rows: readonly OutlineRow[]): Figure {
  // Each row is a node, and nearly each has an edge from its parent.
  checkElements(2 * rows.length, DEFAULT_MAX_ELEMENTS);
  const graph: Graph = { nodes: [], edges: [] };
  const path: string[] = [];
  for (const { depth, kind, text } of rows) {
    const id = `n${graph.nodes.length + 1}`;
    const missing = kind === ERROR_NAME;
    graph.nodes.push({ id, kind: "atom", label: text || kind, missing, parent: null, items: [], mentions: [] });
    path[depth] = id;
    if (depth === 0) continue;
    graph.edges.push({ id: `e${graph.edges.length + 1}`, label: null, from: path[depth - 1], to: id, mentions: [] });
  }
  const places = (): Map<string, OffsetRange[]> =>
    new Map(rows.map(({ start, end }, index) => [graph.nodes[index].id, [{ start, end }]]));
  return { reading, graph, isTree: true, places };
}

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/**
 * `(+ 1 2)` is drawn as `+` above `1` and `2`. A list that opens in another way, such as `[1 2]` or `'(1 2)`, is seldom a
 * call, so it is drawn as its brackets above all its items. Such a list has its opening as its row's text.
 */
function withHeadsAsNames(rows: readonly OutlineRow[]): OutlineRow[] {
  const isHead = (index: number): boolean =>
    index > 0 &&
    rows[index]?.kind === "atom" &&
    rows[index].depth > rows[index - 1].depth &&
    rows[index - 1].text === "";
  return rows.flatMap((row, index) => {
    if (isHead(index)) return [];
    if (row.kind !== "list") return row;
    const opening = row.text || "(";
    return { ...row, text: isHead(index + 1) ? rows[index + 1].text : `${opening} ${CLOSERS[opening.slice(-1)]}` };
  });
}
