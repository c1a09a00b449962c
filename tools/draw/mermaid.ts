import { Diagram, indented, type Step } from "./diagram.ts";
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
  const red = paletteOf("light").missingLine;
  const missing = graph.nodes.filter((node) => node.missing).map(({ id }) => id);
  const pieces = diagram.links.flatMap((link) =>
    diagram.piecesOf(link).map((piece) => ({ ...piece, kind: link.kind })),
  );
  // Mermaid cannot draw an edge between a subgraph and what is in it, so such an edge ends on a stand-in for the box.
  const standIns = new Set<string>();
  const endOf = (end: string, other: string): string => {
    if (end === other || !diagram.pathTo(other).includes(end)) return end;
    standIns.add(end);
    return end + STAND_IN;
  };
  const edges = pieces.map(({ kind, from, to, label, hasHead }) => {
    const line = kind === "membership" ? "-.-" : hasHead ? "-->" : "---";
    return `${endOf(from, to)} ${line}${label === null ? "" : `|${quote(label)}|`} ${endOf(to, from)}`;
  });
  return [
    `flowchart ${FLOWS[direction]}`,
    ...[...diagram.steps()].flatMap((step) =>
      statementsOf(step, diagram, standIns).map((line) => indented(line, step.depth)),
    ),
    ...edges.map((line) => indented(line, 0)),
    ...missing.map((id) => indented(`style ${id} stroke:${red},color:${red},stroke-dasharray:4 3`, 0)),
    "",
  ].join("\n");
}

function statementsOf(step: Step, diagram: Diagram, standIns: ReadonlySet<string>): string[] {
  if (step.kind === "junction") return [`${step.id}@{ shape: junction }`];
  const { id } = step.node;
  const label = quote(step.node.label);
  if (step.kind === "atom") return [`${id}(${label})`];
  // Mermaid fails on an empty subgraph with a self-loop. A node with square corners stands for an empty box.
  if (diagram.childrenOf(id).length === 0) return step.kind === "open" ? [`${id}[${label}]`] : [];
  if (step.kind === "close") return ["end"];
  return [`subgraph ${id} [${label}]`, ...(standIns.has(id) ? [`  ${id}${STAND_IN}[${label}]`] : [])];
}

function quote(label: string): string {
  const spell = (character: string): string => (character === "\n" ? "<br>" : `#${character.codePointAt(0)};`);
  // Mermaid refuses an empty string.
  return `"${printable(label).replace(NOT_PLAIN, spell) || " "}"`;
}
