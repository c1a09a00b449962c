// From what a text says (Things, one a mention) to what it means (a graph, one element a name).

import type { Arrow, Atom, Box, Thing } from "../../bindings/dsel/index.ts";
import { MISSING_LABEL, walk } from "../../bindings/dsel/internal.ts";
import { Groups } from "./collections.ts";

/** Everything that goes by one label. */
export interface GraphNode {
  /** `n1`, `n2`, … in order of first mention. */
  id: string;
  /** A box if any mention is one. */
  kind: "atom" | "box";
  label: string;
  /** True for a `<missing>` placeholder. Each is a node of its own. */
  missing: boolean;
  /** The box that it is drawn in. Following parents never leads in a circle. */
  parent: string | null;
  /** The nodes and edges that the text lists in this box, wherever they are drawn. */
  items: string[];
  /** The ids of the Things that stand for it. */
  mentions: string[];
}

/** All arrows with one label, source and target. */
export interface GraphEdge {
  /** `e1`, `e2`, … An edge comes after any edge that it starts or ends on. */
  id: string;
  label: string | null;
  /** The id of a node or of an edge. */
  from: string;
  to: string;
  /** The ids of the Things that stand for it. */
  mentions: string[];
}

export interface Graph {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

/** The graph that Things mean, as plain data. */
export function toGraph(things: readonly Thing[]): Graph {
  const elements = new Elements();
  const listed: Claim[] = [];
  const reached: Claim[] = [];
  const boxAround = new Map<Thing | undefined, GraphNode | undefined>();
  const arrows: Arrow[] = [];
  const boxes: Box[] = [];

  walk(things, (thing, parent) => {
    const box = boxAround.get(parent);
    if (thing.kind === "arrow") {
      arrows.push(thing);
      boxAround.set(thing, box);
      return;
    }
    const node = elements.addNode(thing);
    if (box) (parent?.kind === "box" ? listed : reached).push({ box, node });
    if (thing.kind === "box") {
      boxes.push(thing);
      boxAround.set(thing, node);
    }
  });
  for (const arrow of arrows) elements.addEdge(arrow);
  elements.listItems(boxes);

  const declared = new Set(things.map((thing) => elements.idOf(thing)));
  assignParents([...listed, ...reached.filter(({ node }) => !declared.has(node.id))]);
  return { nodes: [...elements.nodes.values()], edges: [...elements.edges.values()] };
}

/** The nodes and edges so far, each under the key that its mentions share. */
class Elements {
  readonly nodes = new Map<string | Thing, GraphNode>();
  readonly edges = new Map<string, GraphEdge>();
  readonly #edgeIds = new Map<Arrow, string>();

  idOf(thing: Thing): string | undefined {
    return thing.kind === "arrow" ? this.#edgeIds.get(thing) : this.nodeOf(thing).id;
  }

  nodeOf(thing: Atom | Box): GraphNode {
    const { label } = thing;
    const missing = label === MISSING_LABEL;
    const key = missing ? thing : label;
    const id = `n${this.nodes.size + 1}`;
    const node = this.nodes.get(key) ?? { id, kind: "atom", label, missing, parent: null, items: [], mentions: [] };
    this.nodes.set(key, node);
    return node;
  }

  addNode(thing: Atom | Box): GraphNode {
    const node = this.nodeOf(thing);
    if (thing.kind === "box") node.kind = "box";
    node.mentions.push(thing.id);
    return node;
  }

  /** An edge is known by its ends, so the arrows at its ends are added first. */
  addEdge(outermost: Arrow): void {
    const waiting = [outermost];
    const started = new Set(waiting);
    while (!this.#edgeIds.has(outermost)) {
      const arrow = waiting[waiting.length - 1];
      const [from, to] = [this.idOf(arrow.from), this.idOf(arrow.to)];
      if (from && to) {
        this.#mention(arrow, from, to);
        waiting.pop();
        continue;
      }
      const end = (from ? arrow.to : arrow.from) as Arrow;
      if (started.has(end)) throw new TypeError("An arrow that is its own endpoint cannot be drawn.");
      started.add(end);
      waiting.push(end);
    }
  }

  listItems(boxes: readonly Box[]): void {
    for (const box of boxes) {
      const { items } = this.nodeOf(box);
      for (const item of box.items) items.push(this.idOf(item) as string);
    }
    for (const node of this.nodes.values()) node.items = [...new Set(node.items)];
  }

  #mention(arrow: Arrow, from: string, to: string): void {
    const { label } = arrow;
    const key = JSON.stringify([label, from, to]);
    const edge = this.edges.get(key) ?? { id: `e${this.edges.size + 1}`, label, from, to, mentions: [] };
    edge.mentions.push(arrow.id);
    this.edges.set(key, edge);
    this.#edgeIds.set(arrow, edge.id);
  }
}

/** A box's wish to hold a node. */
interface Claim {
  box: GraphNode;
  node: GraphNode;
}

/** Grants each node's first claim that would not put a box inside itself. */
function assignParents(claims: readonly Claim[]): void {
  const nests = new Groups<GraphNode>();
  for (const { box, node } of claims) {
    // A node without a parent is the outermost of its nest, so any box of that nest lies inside it.
    if (node.parent === null && nests.join(box, node)) node.parent = box.id;
  }
}
