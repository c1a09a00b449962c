// A graph in the terms that layout engines know: nested nodes, and links between nodes. No engine aims an edge at an
// edge, so such an edge gets a junction: a point on its way that goes by the edge's id and counts as a node.

import { Lists } from "./collections.ts";
import type { Graph, GraphNode } from "./graph.ts";

export interface Link {
  id: string;
  /** A membership ties a box to an item that is drawn outside it. */
  kind: "arrow" | "membership";
  label: string | null;
  from: string;
  to: string;
  /** 0 between nodes, and otherwise one more than the highest link that it starts or ends on. */
  level: number;
}

/** The innermost box around both ends of a link, and its children that hold each end. An end may be that box. */
export interface Meeting {
  box: string | null;
  from: string;
  to: string;
}

export interface Piece extends Pick<Link, "kind" | "from" | "to" | "label"> {
  hasHead: boolean;
}

/** One step of a walk through the nesting. */
export type Step = { depth: number } & (
  | { kind: "atom" | "open" | "close"; node: GraphNode }
  | { kind: "junction"; id: string }
);

export class Diagram {
  readonly nodes: ReadonlyMap<string, GraphNode>;
  /** Each comes after the links that it starts or ends on. */
  readonly links: readonly Link[];
  readonly #ends = new Set<string>();
  readonly #parents = new Map<string, string | null>();
  readonly #children = new Lists<string | null, string>();
  /** Boxes that hold anything are numbered in order, so those inside one have the numbers up to its `last`. */
  readonly #spans = new Map<string | null | undefined, { first: number; last: number }>();

  /**
   * `checkCount` sees the number of nodes and links grow, and throws to stop early. `moreJunctions` picks links that get
   * a junction although nothing ends on them.
   */
  constructor(
    graph: Graph,
    checkCount: (count: number) => void,
    moreJunctions?: (diagram: Pick<Diagram, "nodes" | "links">) => Link[],
  ) {
    checkCount(graph.nodes.length + graph.edges.length);
    const nodes = new Map<string, GraphNode>();
    for (const node of graph.nodes) nodes.set(node.id, node);
    const links = arrowsOf(graph);
    for (const link of membershipsOf(nodes)) checkCount(nodes.size + links.push(link));
    this.nodes = nodes;
    this.links = links;
    for (const { from, to } of this.links) this.#ends.add(from).add(to);
    for (const { id, parent } of graph.nodes) this.#place(id, parent);
    this.#numberBoxes();
    const wanted = new Set(moreJunctions?.(this));
    for (const link of this.links) {
      if (this.isEndpoint(link.id) || wanted.has(link)) this.#place(link.id, this.meetingOf(link).box);
    }
  }

  isEndpoint(id: string): boolean {
    return this.#ends.has(id);
  }

  hasJunction(link: Link): boolean {
    return this.#parents.has(link.id);
  }

  /** The nodes and junctions directly in a box, or with `null` outside all boxes. */
  childrenOf(box: string | null): readonly string[] {
    return this.#children.get(box);
  }

  /** Whether a node or junction is `outer`, or lies anywhere inside it. */
  isWithin(outer: string, id: string): boolean {
    if (outer === id) return true;
    const [span, parent] = [this.#spans.get(outer), this.#spans.get(this.#parents.get(id))];
    return span !== undefined && parent !== undefined && span.first <= parent.first && parent.first <= span.last;
  }

  /** `outer`, the boxes inside it that lie around a node or junction, and then that node or junction. */
  pathBetween(outer: string, id: string): string[] {
    const path = [id];
    for (let step = id; step !== outer; path.push(step)) step = this.#parents.get(step) as string;
    return path.reverse();
  }

  meetingOf({ from, to }: { from: string; to: string }): Meeting {
    if (from === to) return { box: this.#parents.get(from) ?? null, from, to };
    const [fromSide, toSide] = [this.#outermostWithout(from, to), this.#outermostWithout(to, from)];
    const box = this.isWithin(from, to) ? from : (this.#parents.get(fromSide) ?? null);
    return { box, from: fromSide, to: toSide };
  }

  /** A link for a language without edges on edges: whole, or cut in two at its junction. */
  piecesOf(link: Link): Piece[] {
    const { id, kind, from, to, label } = link;
    if (!this.hasJunction(link)) return [{ kind, from, to, label, hasHead: true }];
    return [
      { kind, from, to: id, label, hasHead: false },
      { kind, from: id, to, label: null, hasHead: true },
    ];
  }

  /** Every node and junction, with a box's contents between its `open` and its `close`. */
  *steps(): Generator<Step> {
    const open: { close?: Step; rest: Iterator<string> }[] = [{ rest: this.childrenOf(null).values() }];
    for (let level = open.at(-1); level; level = open.at(-1)) {
      const depth = open.length - 1;
      const { done, value: id } = level.rest.next();
      const node = this.nodes.get(id);
      if (done) {
        if (level.close) yield level.close;
        open.pop();
      } else if (node?.kind === "box") {
        yield { kind: "open", node, depth };
        open.push({ close: { kind: "close", node, depth }, rest: this.childrenOf(id).values() });
      } else yield node ? { kind: "atom", node, depth } : { kind: "junction", id, depth };
    }
  }

  /** The outermost box around `id` that does not hold `other`, or else `id` itself. */
  #outermostWithout(id: string, other: string): string {
    let step = id;
    for (let box = this.#parents.get(step); box && !this.isWithin(box, other); box = this.#parents.get(step))
      step = box;
    return step;
  }

  #numberBoxes(): void {
    for (const step of this.steps()) {
      if (step.kind === "junction" || this.childrenOf(step.node.id).length === 0) continue;
      const { size } = this.#spans;
      const first = this.#spans.get(step.node.id)?.first ?? size;
      this.#spans.set(step.node.id, { first, last: step.kind === "open" ? first : size - 1 });
    }
  }

  #place(id: string, box: string | null): void {
    this.#parents.set(id, box);
    this.#children.add(box, id);
  }
}

function arrowsOf(graph: Graph): Link[] {
  const levels = new Map<string, number>();
  return graph.edges.map(({ id, label, from, to }) => {
    const level = 1 + Math.max(levels.get(from) ?? -1, levels.get(to) ?? -1);
    levels.set(id, level);
    return { id, kind: "arrow", label, from, to, level };
  });
}

function* membershipsOf(nodes: ReadonlyMap<string, GraphNode>): Generator<Link> {
  for (const { id: from, items } of nodes.values()) {
    for (const to of items) {
      if (!nodes.has(to) || nodes.get(to)?.parent === from) continue;
      yield { id: `${from}${to}`, kind: "membership", label: null, from, to, level: 0 };
    }
  }
}
