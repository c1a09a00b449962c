import { Diagram, type Link, type Step } from "./diagram.ts";
import type { Graph } from "./graph.ts";
import { checkElements } from "./limits.ts";
import { Listing } from "./listing.ts";
import { DEFAULT_MAX_EXPORTED, type Direction } from "./options.ts";
import { colourOfLevel, paletteOf } from "./palette.ts";
import { printable } from "./text.ts";

type Attributes = Record<string, string | undefined | false>;

const RANKDIR = { right: "LR", down: "TB", left: "RL", up: "BT" };
/** Graphviz reads at most 16 kB between two quotes, but joins strings with `+`. */
const QUOTED_PIECE = /[\s\S]{1,2000}/gu;
const ESCAPES: Record<string, string> = { "\\": "\\\\", '"': '\\"', "\n": "\\n", "&": "&amp;" };

const palette = paletteOf("light");
const MISSING = { color: palette.missingLine, fontcolor: palette.missingLine, style: "rounded,dashed" };

export function writeDOT(graph: Graph, direction: Direction, maxElements = DEFAULT_MAX_EXPORTED): string {
  const diagram = new Diagram(graph, (count) => checkElements(count, maxElements));
  const font = { fontname: "Helvetica" };
  const atom = { shape: "box", style: "rounded,filled", color: palette.atomLine, fillcolor: palette.atom };
  const listing = new Listing("digraph {");
  listing.add([
    `graph${list({ rankdir: RANKDIR[direction], compound: "true", style: "rounded", ...font })}`,
    `node${list({ ...atom, ...font })}`,
    `edge${list(font)}`,
  ]);
  for (const step of diagram.steps()) listing.add(statementsOf(step, diagram), step.depth);
  for (const link of diagram.links) listing.add(edgesOf(link, diagram));
  return `${listing}}\n`;
}

function statementsOf(step: Step, diagram: Diagram): string[] {
  if (step.kind === "junction") return [step.id + list({ shape: "point", color: "black", fillcolor: "black" })];
  if (step.kind === "close") return ["}"];
  const { id, label, missing } = step.node;
  if (step.kind === "atom") return [id + list({ label, ...(missing && MISSING) })];

  // Graphviz has no edges to a cluster and drops an empty one, so such a box's title becomes a node inside it.
  const hasTitleNode = diagram.isEndpoint(id) || diagram.childrenOf(id).length === 0;
  const look = missing ? MISSING : { color: palette.boxLine, fontcolor: palette.title, style: "rounded" };
  return [
    `subgraph cluster_${id} {`,
    `  graph${list({ label: hasTitleNode ? "" : label, ...look })}`,
    ...(hasTitleNode ? [`  ${id}${list({ label, shape: "plain", style: "solid", fontcolor: look.fontcolor })}`] : []),
  ];
}

function edgesOf(link: Link, diagram: Diagram): string[] {
  const colour = palette[colourOfLevel(link.level)];
  /** Stops an edge at the border of a box, unless its other end is inside. */
  const border = (end: string, other: string): string | false =>
    diagram.nodes.get(end)?.kind === "box" && !diagram.isWithin(end, other) && `cluster_${end}`;

  return diagram.piecesOf(link).map(({ from, to, label, hasHead }) => {
    const attributes = {
      label: label ?? undefined,
      ltail: border(from, to),
      lhead: border(to, from),
      arrowhead: !hasHead && "none",
      ...(link.level > 0 && { color: colour, fontcolor: colour }),
      ...(link.kind === "membership" && { style: "dotted", dir: "back", arrowtail: "diamond" }),
    };
    return `${from} -> ${to}${list(attributes)}`;
  });
}

function list(attributes: Attributes): string {
  const given = Object.entries(attributes).flatMap(([key, value]) =>
    typeof value === "string" ? `${key}=${quote(value)}` : [],
  );
  return given.length > 0 ? ` [${given.join(", ")}]` : "";
}

function quote(text: string): string {
  const pieces = printable(text).match(QUOTED_PIECE) ?? [""];
  return pieces.map((piece) => `"${piece.replace(/[\\"\n&]/g, (character) => ESCAPES[character])}"`).join(" + ");
}
