// States a diagram as a problem for ELK's layered algorithm, flowing right.

import type { ElkExtendedEdge, ElkNode, LayoutOptions } from "elkjs/lib/elk-api.js";
import { Groups, Lists } from "../collections.ts";
import type { Diagram } from "../diagram.ts";
import type { Flow, Sides } from "../geometry.ts";
import type { GraphNode } from "../graph.ts";
import { frame, MARGIN } from "../scene.ts";
import { type Junction, portOf } from "./junction.ts";
import { ENDS, type End, type Leg } from "./legs.ts";
import type { Workload } from "./size.ts";
import { BOX_PADDING, TITLE_INSET } from "./titles.ts";

export interface Problem {
  diagram: Diagram;
  legs: readonly Leg[];
  flow: Flow;
  sizes: Workload["sizes"];
  junctions: ReadonlyMap<string, Junction>;
  /** A draft only settles what lies above what. It leaves the order of a junction's ports to ELK. */
  isDraft: boolean;
  /** The boxes that need a gutter, where no line can cross their title. */
  gutters: ReadonlySet<string>;
}

/** Between arrowheads that meet one node. */
const PORT_GAP = 12;
/** Keeps them off its rounded corners. */
const PORT_MARGIN = 10;
const ISLAND_GAP = 36;
/** Of a slide. */
const ASPECT_RATIO = 1.6;
/** In a box beyond this size, the best placement takes many times as long as all the rest. */
const MAX_BEST_SIZE = 250;

const PLACEMENTS = {
  draft: { "elk.layered.nodePlacement.strategy": "SIMPLE" },
  quick: { "elk.layered.nodePlacement.strategy": "BRANDES_KOEPF" },
  best: {
    "elk.layered.nodePlacement.strategy": "NETWORK_SIMPLEX",
    // This can push a line into a node. `straighten` does the same job safely.
    "elk.layered.nodePlacement.favorStraightEdges": "false",
  },
};

const LAYERED: LayoutOptions = {
  "elk.algorithm": "layered",
  "elk.direction": "RIGHT",
  "elk.hierarchyHandling": "INCLUDE_CHILDREN",
  "elk.spacing.nodeNode": "24",
  "elk.spacing.edgeNode": "20",
  "elk.spacing.edgeEdge": "14",
  "elk.spacing.nodeSelfLoop": "26",
  "elk.spacing.portPort": `${PORT_GAP}`,
  "elk.spacing.portsSurrounding": sides(PORT_MARGIN),
  "elk.layered.spacing.nodeNodeBetweenLayers": "28",
  "elk.layered.spacing.edgeNodeBetweenLayers": "18",
  "elk.layered.spacing.edgeEdgeBetweenLayers": "12",
};

export function toElkGraph(problem: Problem): ElkNode {
  return new ElkGraph(problem).root();
}

class ElkGraph {
  readonly #problem: Problem;
  readonly #legsAt = { from: new Lists<string, Leg>(), to: new Lists<string, Leg>() };
  /** What legs join. A box is joined to those of its children that have legs to its outside. */
  readonly #joined = new Groups<string>();

  constructor(problem: Problem) {
    this.#problem = problem;
    for (const leg of problem.legs) {
      for (const end of ENDS) {
        this.#legsAt[end].add(leg[end], leg);
        for (const id of problem.diagram.pathBetween(leg.meeting[end], leg[end])) this.#joined.join(leg.from, id);
      }
    }
  }

  root(): ElkNode {
    const coordinates = { "elk.json.shapeCoords": "ROOT", "elk.json.edgeCoords": "ROOT" };
    return {
      id: "root",
      ...this.#layered(null, this.#contents(null), { ...coordinates, "elk.padding": sides(MARGIN) }),
      edges: this.#problem.legs.map((leg) => this.#edge(leg)),
    };
  }

  /** What a node needs to lay out the contents of a box, or a part of them. */
  #layered(box: string | null, children: ElkNode[], options: LayoutOptions): Omit<ElkNode, "id"> {
    const { isDraft, sizes } = this.#problem;
    const placement = PLACEMENTS[isDraft ? "draft" : (sizes.get(box) ?? 0) <= MAX_BEST_SIZE ? "best" : "quick"];
    return { children, layoutOptions: { ...LAYERED, ...placement, ...options } };
  }

  /** ELK would stack unconnected parts in one tall column. Laid out apart, as islands, they can be packed in rows. */
  #contents(box: string | null): ElkNode[] {
    const { diagram, flow } = this.#problem;
    const groups = new Lists<string, ElkNode>();
    for (const id of diagram.childrenOf(box)) groups.add(this.#joined.leaderOf(id), this.#node(id));
    const moored = box === null ? [] : groups.get(this.#joined.leaderOf(box));
    const islands = groups.values().filter((group) => group !== moored);
    if (islands.length < 2) return [...moored, ...islands.flat()];
    const packed: ElkNode = {
      id: `islands:${box}`,
      children: islands.map((nodes) => ({
        id: `island:${nodes[0].id}`,
        ...this.#layered(box, nodes, { "elk.padding": sides(0) }),
      })),
      layoutOptions: {
        "elk.algorithm": "rectpacking",
        "elk.hierarchyHandling": "SEPARATE_CHILDREN",
        "elk.aspectRatio": `${flow.isVertical ? 1 / ASPECT_RATIO : ASPECT_RATIO}`,
        "elk.spacing.nodeNode": `${box === null ? ISLAND_GAP : BOX_PADDING}`,
        "elk.padding": sides(0),
      },
    };
    return [...moored, packed];
  }

  /** Recurses on the nesting of boxes, which `MAX_NESTING` bounds. */
  #node(id: string): ElkNode {
    const { diagram } = this.#problem;
    const node = diagram.nodes.get(id);
    if (!node) return this.#junction(id);
    return diagram.childrenOf(id).length > 0 ? this.#box(node) : this.#leaf(node);
  }

  #leaf({ id, label, kind }: GraphNode): ElkNode {
    const text = frame(label, kind);
    const padding = kind === "box" ? 2 * BOX_PADDING : 0;
    const { width, height } = this.#problem.flow.size({ width: text.width + padding, height: text.height + padding });
    const sources = this.#legsAt.to.get(id).map(({ from }) => from);
    const targets = this.#legsAt.from.get(id).map(({ to }) => to);
    const others = [...sources, ...targets];
    // A node whose arrows are mostly parallel grows until they run straight. With a self-loop, ELK would fail at that.
    const mayGrow = new Set(others).size <= others.length / 2 && !others.includes(id);
    const busiest = Math.max(...[sources, targets].map((ends) => ends.filter((end) => end !== id).length));
    return {
      id,
      width,
      height: Math.max(height, (busiest - 1) * PORT_GAP + 2 * PORT_MARGIN),
      layoutOptions: {
        "elk.portAlignment.default": "JUSTIFIED",
        "elk.layered.nodePlacement.networkSimplex.nodeFlexibility": mayGrow ? "NODE_SIZE" : "NONE",
      },
    };
  }

  #box({ id, label }: GraphNode): ElkNode {
    const { flow, gutters } = this.#problem;
    const title = frame(label, "box");
    const least = flow.size({ width: title.width + 2 * BOX_PADDING, height: 0 });
    const gutter = gutters.has(id) ? { top: title.width + BOX_PADDING } : {};
    const layout = this.#layered(id, this.#contents(id), {
      "elk.padding": sides(BOX_PADDING, { ...gutter, [flow.top]: title.height + 2 * TITLE_INSET }),
      "elk.nodeSize.constraints": "MINIMUM_SIZE",
      "elk.nodeSize.minimum": `(${least.width}, ${least.height})`,
    });
    return { id, ...layout };
  }

  #junction(id: string): ElkNode {
    const { width, height, ports } = this.#problem.junctions.get(id) as Junction;
    return {
      id,
      width,
      height,
      ports: ports.map(({ id, at, side }) => ({ id, ...at, layoutOptions: { "elk.port.side": side } })),
      layoutOptions: { "elk.portConstraints": this.#problem.isDraft ? "FIXED_SIDE" : "FIXED_POS" },
    };
  }

  #edge(leg: Leg): ElkExtendedEdge {
    const { junctions, flow } = this.#problem;
    const { label } = leg.link;
    const at = (end: End): string[] => [junctions.has(leg[end]) ? portOf(leg, end).id : leg[end]];
    const edge: ElkExtendedEdge = { id: leg.id, sources: at("from"), targets: at("to") };
    if (label === null || !leg.isFirst) return edge;
    // ELK needs only a label's size, but ignores one without text.
    const size = flow.size(frame(label, "link"));
    return { ...edge, labels: [{ text: "label", ...size, layoutOptions: { "elk.edgeLabels.inline": "true" } }] };
  }
}

function sides(all: number, some: Partial<Sides> = {}): string {
  const { top = all, right = all, bottom = all, left = all } = some;
  return `[top=${top},left=${left},bottom=${bottom},right=${right}]`;
}
