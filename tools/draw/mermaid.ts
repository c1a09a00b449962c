import { Diagram, indented, type Link, type Step } from "./diagram.ts";
import type { Graph } from "./graph.ts";
import type { Direction } from "./options.ts";
import { paletteOf } from "./palette.ts";
import { printable } from "./text.ts";

const FLOWS = { right: "LR", down: "TB", left: "RL", up: "BT" };

/**
 * Even between quotes, Mermaid reads HTML, Markdown, maths, icons and its own `direction TB`. So all is spelled as an
 * entity but letters, digits, spaces, and a `_` or `-` inside a word.
 */
const NOT_PLAIN = /(?<=direction) |(?!(?<=[\p{L}\d])[_-][\p{L}\d])[^\p{L}\p{M}\d ]/gu;

export function writeMermaid(graph: Graph, direction: Direction): string {
  const diagram = new Diagram(graph);
  const red = paletteOf("light").missingLine;
  const missing = graph.nodes.filter((node) => node.missing).map(({ id }) => id);
  return [
    `flowchart ${FLOWS[direction]}`,
    ...[...diagram.steps()].map((step) => indented(statementOf(step), step.depth)),
    ...diagram.links.flatMap((link) => edgesOf(link, diagram).map((line) => indented(line, 0))),
    ...missing.map((id) => indented(`style ${id} stroke:${red},color:${red},stroke-dasharray:4 3`, 0)),
    "",
  ].join("\n");
}

function statementOf(step: Step): string {
  switch (step.kind) {
    case "atom":
      return `${step.node.id}(${quote(step.node.label)})`;
    case "open":
      return `subgraph ${step.node.id} [${quote(step.node.label)}]`;
    case "close":
      return "end";
    case "junction":
      return `${step.id}@{ shape: junction }`;
  }
}

function edgesOf(link: Link, diagram: Diagram): string[] {
  return diagram.piecesOf(link).map(({ from, to, label, hasHead }) => {
    const line = link.kind === "membership" ? "-.-" : hasHead ? "-->" : "---";
    return `${from} ${line}${label === null ? "" : `|${quote(label)}|`} ${to}`;
  });
}

function quote(label: string): string {
  const spell = (character: string): string => (character === "\n" ? "<br>" : `#${character.codePointAt(0)};`);
  // Mermaid refuses an empty string.
  return `"${printable(label).replace(NOT_PLAIN, spell) || " "}"`;
}
