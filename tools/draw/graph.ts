// Turns Things into the graph that they mean. In `(-> a b) (-> a c)`, `a` is two Things but one node of the graph.

import { expectLimit } from "../../bindings/core/arguments.ts";
import type { Arrow, Atom, Box, Thing } from "../../bindings/dsel/index.ts";
// From index.ts, `walk` would bring the grammar into a bundle that only draws.
import { MISSING_LABEL, walk } from "../../bindings/dsel/internal.ts";
import { Groups } from "./collections.ts";
import { checkElements } from "./limits.ts";
import { DEFAULT_MAX_ELEMENTS, type GraphOptions } from "./options.ts";

/** One node stands for all atoms and boxes that have the same label. */
export interface GraphNode {
  /** `n1`, `n2`, … in order of first mention. */
  id: string;
  /** A box if any mention is one. */
  kind: "atom" | "box";
  /** The label that its mentions share. */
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

/** One edge stands for all arrows that have the same label, source and target. */
export interface GraphEdge {
  /** `e1`, `e2`, … An edge comes after any edge that it starts or ends on. */
  id: string;
  /** `null` for an arrow without a label. */
  label: string | null;
  /** The id of the node or edge that it starts on. */
  from: string;
  /** The id of the node or edge that it ends on. */
  to: string;
  /** The ids of the Things that stand for it. */
  mentions: string[];
}

/** What a text means, as plain data. */
export interface Graph {
  /** In order of first mention. */
  nodes: GraphNode[];
  /** An edge comes after any edge that it starts or ends on. */
  edges: GraphEdge[];
}

/**
 * The graph that Things mean: one node for each label, and one edge for each distinct arrow.
 *
 * @example
 * const { nodes, edges } = toGraph(parse("(-> a b) (-> a c)").ast);
 * nodes.map(({ label }) => label); // ["a", "b", "c"]
 * edges.map(({ from }) => from); // ["n1", "n1"]
 */
export function toGraph(things: readonly Thing[], options?: GraphOptions): Graph {
  const maxElements = expectLimit("maxElements", options?.maxElements ?? DEFAULT_MAX_ELEMENTS);
  return buildGraph(things, (count) => checkElements(count, maxElements));
}

/** `checkCount` sees the number of nodes and edges grow, and throws to stop early. */
export function buildGraph(things: readonly Thing[], checkCount: (count: number) => void): Graph {
  const elements = new Elements(checkCount);
  const nesting = new Nesting();
  /** The innermost box around the Things at each depth of the walk. */
  const boxAt: (GraphNode | undefined)[] = [];
  /** Each endpoint of an arrow inside a box, and at the same index that box. */
  const reached: { boxes: GraphNode[]; nodes: GraphNode[] } = { boxes: [], nodes: [] };
  const arrows: Arrow[] = [];
  const boxes: Box[] = [];

  walk(things, (thing, parent, depth) => {
    const box = boxAt[depth];
    if (thing.kind === "arrow") {
      arrows.push(thing);
      boxAt[depth + 1] = box;
      return;
    }
    const node = elements.addNode(thing);
    if (box && parent?.kind === "box") nesting.offer(box, node);
    else if (box) {
      reached.boxes.push(box);
      reached.nodes.push(node);
    }
    if (thing.kind === "box") {
      if (thing.items.length > 0) boxes.push(thing);
      boxAt[depth + 1] = node;
    }
  });
  for (const arrow of arrows) elements.addEdge(arrow);
  elements.listItems(boxes);

  // A node that no box lists goes in the first box whose arrow mentions it, unless it also stands alone at the top.
  const unplaced = new Set(reached.nodes);
  for (const thing of things) if (thing.kind !== "arrow") unplaced.delete(elements.nodeOf(thing));
  for (const [index, node] of reached.nodes.entries())
    if (unplaced.has(node)) nesting.offer(reached.boxes[index], node);
  return { nodes: [...elements.nodes.values()], edges: [...elements.edges.values()] };
}

/** The nodes and edges so far, each under the key that its mentions share. */
class Elements {
  readonly nodes = new Map<string | Thing, GraphNode>();
  readonly edges = new Map<string, GraphEdge>();
  readonly #edgeIds = new Map<Arrow, string>();
  readonly #checkCount: (count: number) => void;

  constructor(checkCount: (count: number) => void) {
    this.#checkCount = checkCount;
  }

  idOf(thing: Thing): string | undefined {
    return thing.kind === "arrow" ? this.#edgeIds.get(thing) : this.nodeOf(thing).id;
  }

  /** The Thing must have been added. */
  nodeOf(thing: Atom | Box): GraphNode {
    return this.nodes.get(keyOf(thing)) as GraphNode;
  }

  addNode(thing: Atom | Box): GraphNode {
    const { kind, label } = thing;
    let node = this.nodes.get(keyOf(thing));
    if (node) {
      node.mentions.push(thing.id);
      if (kind === "box") node.kind = kind;
      return node;
    }
    const id = `n${this.nodes.size + 1}`;
    // An array that starts empty and is pushed to reserves 17 places, which would double the size of a node.
    node = { id, kind, label, missing: label === MISSING_LABEL, parent: null, items: [], mentions: [thing.id] };
    this.nodes.set(keyOf(thing), node);
    this.#checkCount(this.nodes.size);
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
    for (const node of this.nodes.values()) if (node.items.length > 0) node.items = [...new Set(node.items)];
  }

  #mention(arrow: Arrow, from: string, to: string): void {
    const { label } = arrow;
    const key = JSON.stringify([label, from, to]);
    let edge = this.edges.get(key);
    if (edge) edge.mentions.push(arrow.id);
    else {
      edge = { id: `e${this.edges.size + 1}`, label, from, to, mentions: [arrow.id] };
      this.edges.set(key, edge);
      this.#checkCount(this.nodes.size + this.edges.size);
    }
    this.#edgeIds.set(arrow, edge.id);
  }
}

/** Each `<missing>` is a node of its own. */
function keyOf(thing: Atom | Box): string | Thing {
  return thing.label === MISSING_LABEL ? thing : thing.label;
}

/** Puts each node in the first box that is offered for it, unless that would put a box inside itself. */
class Nesting {
  readonly #nests = new Groups<GraphNode>();

  offer(box: GraphNode, node: GraphNode): void {
    // A node without a parent is the outermost of its nest, so any box of that nest lies inside it.
    if (node.parent === null && this.#nests.join(box, node)) node.parent = box.id;
  }
}
