// The whole public API of `tree-sitter-dsel/draw`.

import type { Thing } from "../../bindings/dsel/index.ts";
import { writeDOT } from "./dot.ts";
import { buildGraph, toGraph } from "./graph.ts";
import { layOutGraph } from "./layout/layout.ts";
import { checkElements, checkSize } from "./limits.ts";
import { writeMermaid } from "./mermaid.ts";
import { type ExportOptions, resolveOptions, type SVGOptions } from "./options.ts";
import { renderSVG } from "./svg.ts";

export { type Graph, type GraphEdge, type GraphNode, toGraph } from "./graph.ts";
export { GraphTooLargeError } from "./limits.ts";
export type { Direction, ExportOptions, GraphOptions, SVGOptions, Theme } from "./options.ts";

/**
 * Draws Things as an SVG document that needs no other file. The same Things give the same text. The first call loads
 * the layout engine. Rejects with a `GraphTooLargeError` rather than start a layout that would take too long.
 *
 * @example
 * const svg = await toSVG(parse("(-> wets water street)").ast, { direction: "down", theme: "light" });
 */
export async function toSVG(things: readonly Thing[], options?: SVGOptions): Promise<string> {
  const resolved = resolveOptions(options);
  const graph = buildGraph(things, (count) => {
    checkSize(count, resolved.maxSize);
    checkElements(count, resolved.maxElements);
  });
  return renderSVG(await layOutGraph(graph, resolved), resolved.theme);
}

/**
 * Writes Things for Graphviz. An edge that another starts or ends on is cut in two at a point.
 *
 * @example
 * writeFileSync("rain.dot", toDOT(parse("(-> wets water street)").ast));
 */
export function toDOT(things: readonly Thing[], options?: ExportOptions): string {
  const resolved = resolveOptions(options);
  return writeDOT(toGraph(things, resolved), resolved.direction, resolved.maxElements);
}

/**
 * Writes Things as a Mermaid flowchart. An edge that another starts or ends on is cut in two at a junction.
 *
 * @example
 * toMermaid(parse("(-> a b)").ast); // 'flowchart LR\n  n1("a")\n  n2("b")\n  n1 --> n2\n'
 */
export function toMermaid(things: readonly Thing[], options?: ExportOptions): string {
  const resolved = resolveOptions(options);
  return writeMermaid(toGraph(things, resolved), resolved.direction, resolved.maxElements);
}
