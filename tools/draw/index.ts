// The whole public API of `tree-sitter-dsel/draw`.

import type { Thing } from "../../bindings/dsel/index.ts";
import { writeDOT } from "./dot.ts";
import { toGraph } from "./graph.ts";
import { layOutGraph } from "./layout/layout.ts";
import { writeMermaid } from "./mermaid.ts";
import { type ExportOptions, resolveOptions, type SVGOptions } from "./options.ts";
import { renderSVG } from "./svg.ts";

export { type Graph, type GraphEdge, type GraphNode, toGraph } from "./graph.ts";
export { GraphTooLargeError } from "./limits.ts";
export type { Direction, ExportOptions, SVGOptions, Theme } from "./options.ts";

/**
 * Draws Things as an SVG document that needs no other file. The same Things give the same text. The first call loads
 * the layout engine. Rejects with a `GraphTooLargeError` rather than start a layout that would take too long.
 */
export async function toSVG(things: readonly Thing[], options?: SVGOptions): Promise<string> {
  const resolved = resolveOptions(options);
  return renderSVG(await layOutGraph(toGraph(things), resolved), resolved.theme);
}

/** Writes Things for Graphviz. An edge that another starts or ends on is cut in two at a point. */
export function toDOT(things: readonly Thing[], options?: ExportOptions): string {
  return writeDOT(toGraph(things), resolveOptions(options).direction);
}

/** Writes Things as a Mermaid flowchart. An edge that another starts or ends on is cut in two at a junction. */
export function toMermaid(things: readonly Thing[], options?: ExportOptions): string {
  return writeMermaid(toGraph(things), resolveOptions(options).direction);
}
