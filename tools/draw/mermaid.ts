import { Diagram, indented, type Piece, type Step } from "./diagram.ts";
import type { Graph } from "./graph.ts";
import type { Direction } from "./options.ts";
import { paletteOf } from "./palette.ts";
import { printable } from "./text.ts";

const FLOWS = { right: "LR", down: "TB", left: "RL", up: "BT" };
const STAND_IN = "_self";

/**
 * Even between quotes, Mermaid reads HTML, Markdown, maths, icons and its own `direction TB`. So all is spelled as an
 * entity but letters, digits, spaces, and a `_` or `-` inside a word.
 */
const NOT_PLAIN = /(?<=direction) |(?!(?<=[\p{L}\d])[_-][\p{L}\d])[^\p{L}\p{M}\d ]/gu;

export function writeMermaid(graph: Graph, direction: Direction): string {
  const diagram = new Diagram(graph);
  const pieces = diagram.links.flatMap((link) => diagram.piecesOf(link).map((piece) => withStandIns(piece, diagram)));
  const ends = new Set(pieces.flatMap(({ from, to }) => [from, to]));
  const red = paletteOf("light").missingLine;
  const marks = graph.nodes
    .filter(({ missing }) => missing)
    .map(({ id }) => `style ${id} stroke:${red},color:${red},stroke-dasharray:4 3`);
  return [
    `flowchart ${FLOWS[direction]}`,
    ...[...diagram.steps()].flatMap((step) =>
      statementsOf(step, diagram, ends).map((line) => indented(line, step.depth)),
    ),
    ...[...pieces.map(edgeOf), ...marks].map((line) => indented(line, 0)),
    "",
  ].join("\n");
}

/** Mermaid cannot draw an edge between a subgraph and what is in it, so such an edge ends on a stand-in for the box. */
function withStandIns(piece: Piece, diagram: Diagram): Piece {
  const endOf = (end: string, other: string): string =>
    end !== other && diagram.pathTo(other).includes(end) ? end + STAND_IN : end;
  return { ...piece, from: endOf(piece.from, piece.to), to: endOf(piece.to, piece.from) };
}

function edgeOf({ kind, from, to, label, hasHead }: Piece): string {
  const line = kind === "membership" ? "-.-" : hasHead ? "-->" : "---";
  return `${from} ${line}${label === null ? "" : `|${quote(label)}|`} ${to}`;
}

function statementsOf(step: Step, diagram: Diagram, ends: ReadonlySet<string>): string[] {
  if (step.kind === "junction") return [`${step.id}@{ shape: junction }`];
  const { id } = step.node;
  const label = quote(step.node.label);
  if (step.kind === "atom") return [`${id}(${label})`];
  // Mermaid fails on an empty subgraph with a self-loop. A node with square corners stands for an empty box.
  if (diagram.childrenOf(id).length === 0) return step.kind === "open" ? [`${id}[${label}]`] : [];
  if (step.kind === "close") return ["end"];
  return [`subgraph ${id} [${label}]`, ...(ends.has(id + STAND_IN) ? [`  ${id}${STAND_IN}[${label}]`] : [])];
}

function quote(label: string): string {
  const spell = (character: string): string => (character === "\n" ? "<br>" : `#${character.codePointAt(0)};`);
  // Mermaid refuses an empty string.
  return `"${printable(label).replace(NOT_PLAIN, spell) || " "}"`;
}
