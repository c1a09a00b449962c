// Lays out a graph that is a forest, as D3's tidy tree.

import type { HierarchyPointNode } from "d3-hierarchy";
import { Lists } from "./collections.ts";
import { centredOn, Flow, type Point, type Size } from "./geometry.ts";
import type { Graph, GraphNode } from "./graph.ts";
import { checkSize } from "./limits.ts";
import type { SVGOptions } from "./options.ts";
import { type Framed, frame, MARGIN, type Route, type Scene, type Shape } from "./scene.ts";

const SIBLING_GAP = 10;
const COUSIN_GAP = 22;
const LEVEL_GAP = 40;
/** A tidy tree takes linear time, so this many of its nodes count as one towards `maxSize`. */
const NODES_PER_UNIT = 10;

/** A node, with its size as the flow sees it. */
interface Item extends Size {
  node: GraphNode;
  framed: Framed;
}

type Placed = HierarchyPointNode<Item>;

export async function layOutTree(graph: Graph, { direction, maxSize }: Required<SVGOptions>): Promise<Scene> {
  checkSize(Math.ceil(graph.nodes.length / NODES_PER_UNIT), maxSize);
  const flow = new Flow(direction);
  const placed = await placeAcross(graph, flow);
  const top = placed.reduce((least, { x, data }) => Math.min(least, x - data.height / 2), placed[0]?.x ?? 0);
  const bottom = placed.reduce((most, { x, data }) => Math.max(most, x + data.height / 2), top);
  const levels = levelStarts(placed);
  const whole = { width: (levels.at(-1) as number) - LEVEL_GAP + MARGIN, height: bottom - top + 2 * MARGIN };

  /** `along` is from the near side of the node's level. */
  const pointAt = ({ x, depth }: Placed, along: number): Point =>
    flow.point({ x: levels[depth] + along, y: x - top + MARGIN }, whole);

  const shapes = placed.map((item): Shape => {
    const { node, framed, width } = item.data;
    const rect = centredOn(pointAt(item, width / 2), framed);
    const { id, missing } = node;
    return { id, kind: item.children ? "atom" : "leaf", missing, depth: 0, rect, caption: { text: framed.text, rect } };
  });
  const byId = new Map(placed.map((item) => [item.data.node.id, item]));
  const routes = graph.edges.map(({ id, from, to }): Route => {
    const [parent, child] = [byId.get(from), byId.get(to)] as Placed[];
    // Straight to the end of the parent's level, so that the curve passes no wider node of that level.
    const gap = levels[child.depth] - levels[parent.depth] - LEVEL_GAP;
    const points = [
      ...[parent.data.width, gap, gap + LEVEL_GAP / 2].map((along) => pointAt(parent, along)),
      ...[-LEVEL_GAP / 2, 0].map((along) => pointAt(child, along)),
    ];
    return { id, kind: "branch", level: 0, points, startsOnRoute: false, endsOnRoute: false };
  });
  return { ...flow.size(whole), shapes, routes };
}

/** Gives each node its `x`, which for D3 is the position across the flow. Roots have depth 1. */
async function placeAcross({ nodes, edges }: Graph, flow: Flow): Promise<Placed[]> {
  // D3 is only an ES module, which the command's CommonJS cannot `require`.
  const { hierarchy, tree } = await import("d3-hierarchy");
  const parents = new Map(edges.map(({ from, to }) => [to, from]));
  const children = new Lists<string | undefined, Item>();
  for (const node of nodes) {
    const framed = frame(node.label, "atom");
    children.add(parents.get(node.id), { node, framed, ...flow.size(framed) });
  }
  // D3 wants one root, so the real ones hang from an empty item.
  const root = hierarchy({} as Item, (item) => children.get(item.node?.id));
  const layout = tree<Item>()
    .nodeSize([1, 1])
    .separation((a, b) => (a.data.height + b.data.height) / 2 + (a.parent === b.parent ? SIBLING_GAP : COUSIN_GAP));
  return layout(root).descendants().slice(1);
}

/** Where each depth starts along the flow, and where one more would. */
function levelStarts(placed: readonly Placed[]): number[] {
  const starts = [0, MARGIN];
  // The nodes come level by level.
  for (const { depth, data } of placed) {
    starts[depth + 1] = Math.max(starts[depth + 1] ?? 0, starts[depth] + data.width + LEVEL_GAP);
  }
  return placed.length > 0 ? starts : [MARGIN + LEVEL_GAP];
}
