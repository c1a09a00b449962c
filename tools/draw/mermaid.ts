import { Diagram, type Link, type Piece, type Step } from "./diagram.ts";
import type { Graph } from "./graph.ts";
import { checkElements } from "./limits.ts";
import { Listing } from "./listing.ts";
import { DEFAULT_MAX_EXPORTED, type Direction } from "./options.ts";
import { paletteOf } from "./palette.ts";
import { printable } from "./text.ts";

const FLOWS = { right: "LR", down: "TB", left: "RL", up: "BT" };
const STAND_IN = "_self";

/**
 * Even between quotes, Mermaid reads HTML, Markdown, maths, icons and its own `direction TB`. So all is spelled as an
 * entity but letters, digits, spaces, and a `_` or `-` inside a word.
 */
const NOT_PLAIN = /(?<=direction) |(?!(?<=[\p{L}\d])[_-][\p{L}\d])[^\p{L}\p{M}\d ]/gu;

export function writeMermaid(graph: Graph, direction: Direction, maxElements = DEFAULT_MAX_EXPORTED): string {
  const diagram = new Diagram(graph, (count) => checkElements(count, maxElements));
  const piecesOf = (link: Link): Piece[] => diagram.piecesOf(link).map((piece) => withStandIns(piece, diagram));
  const standIns = new Set<string>();
  for (const link of diagram.links) {
    for (const end of piecesOf(link).flatMap(({ from, to }) => [from, to]))
      if (end.endsWith(STAND_IN)) standIns.add(end);
  }
  const red = paletteOf("light").missingLine;

  const listing = new Listing(`flowchart ${FLOWS[direction]}`);
  for (const step of diagram.steps()) listing.add(statementsOf(step, diagram, standIns), step.depth);
  for (const link of diagram.links) listing.add(piecesOf(link).map(edgeOf));
  for (const { id, missing } of graph.nodes) {
    if (missing) listing.add([`style ${id} stroke:${red},color:${red},stroke-dasharray:4 3`]);
  }
  return listing.toString();
}

/** Mermaid cannot draw an edge between a subgraph and what is in it, so such an edge ends on a stand-in for the box. */
function withStandIns(piece: Piece, diagram: Diagram): Piece {
  const endOf = (end: string, other: string): string =>
    end !== other && diagram.isWithin(end, other) ? end + STAND_IN : end;
  return { ...piece, from: endOf(piece.from, piece.to), to: endOf(piece.to, piece.from) };
}

function edgeOf({ kind, from, to, label, hasHead }: Piece): string {
  const line = kind === "membership" ? "-.-" : hasHead ? "-->" : "---";
  return `${from} ${line}${label === null ? "" : `|${quote(label)}|`} ${to}`;
}

function statementsOf(step: Step, diagram: Diagram, standIns: ReadonlySet<string>): string[] {
  if (step.kind === "junction") return [`${step.id}@{ shape: junction }`];
  const { id } = step.node;
  const label = quote(step.node.label);
  if (step.kind === "atom") return [`${id}(${label})`];
  // Mermaid fails on an empty subgraph with a self-loop. A node with square corners stands for an empty box.
  if (diagram.childrenOf(id).length === 0) return step.kind === "open" ? [`${id}[${label}]`] : [];
  if (step.kind === "close") return ["end"];
  return [`subgraph ${id} [${label}]`, ...(standIns.has(id + STAND_IN) ? [`  ${id}${STAND_IN}[${label}]`] : [])];
}

function quote(label: string): string {
  const spell = (character: string): string => (character === "\n" ? "<br>" : `#${character.codePointAt(0)};`);
  // Mermaid refuses an empty string.
  return `"${printable(label).replace(NOT_PLAIN, spell) || " "}"`;
}
