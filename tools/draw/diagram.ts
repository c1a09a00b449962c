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
  readonly #ends: ReadonlySet<string>;
  readonly #parents = new Map<string, string | null>();
  readonly #children = new Lists<string | null, string>();

  /** `moreJunctions` picks links that get a junction although nothing ends on them. */
  constructor(graph: Graph, moreJunctions?: (diagram: Pick<Diagram, "nodes" | "links">) => Link[]) {
    this.nodes = new Map(graph.nodes.map((node) => [node.id, node]));
    this.links = [...arrowsOf(graph), ...membershipsOf(this.nodes)];
    this.#ends = new Set(this.links.flatMap(({ from, to }) => [from, to]));
    for (const { id, parent } of graph.nodes) this.#place(id, parent);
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

  /** The boxes around a node or junction from the outermost in, and then itself. */
  pathTo(id: string): string[] {
    const path: string[] = [];
    for (let step: string | null | undefined = id; step; step = this.#parents.get(step)) path.push(step);
    return path.reverse();
  }

  /** The same, but from `outer` in. */
  pathBetween(outer: string, id: string): string[] {
    const path = this.pathTo(id);
    return path.slice(path.indexOf(outer));
  }

  meetingOf({ from, to }: { from: string; to: string }): Meeting {
    if (from === to) return { box: this.#parents.get(from) ?? null, from, to };
    const [fromPath, toPath] = [this.pathTo(from), this.pathTo(to)];
    let shared = 0;
    while (fromPath[shared] === toPath[shared]) shared++;
    return { box: fromPath[shared - 1] ?? null, from: fromPath[shared] ?? from, to: toPath[shared] ?? to };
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

  #place(id: string, box: string | null): void {
    this.#parents.set(id, box);
    this.#children.add(box, id);
  }
}

/** Indentation stops here, or the size of an export would be quadratic in its depth. */
const MAX_INDENTED_DEPTH = 20;

/** A line of an export, inside its outermost block and `depth` boxes. */
export function indented(line: string, depth: number): string {
  return "  ".repeat(1 + Math.min(depth, MAX_INDENTED_DEPTH)) + line;
}

function arrowsOf(graph: Graph): Link[] {
  const levels = new Map<string, number>();
  return graph.edges.map(({ id, label, from, to }) => {
    const level = 1 + Math.max(levels.get(from) ?? -1, levels.get(to) ?? -1);
    levels.set(id, level);
    return { id, kind: "arrow", label, from, to, level };
  });
}

function membershipsOf(nodes: ReadonlyMap<string, GraphNode>): Link[] {
  return [...nodes.values()].flatMap(({ id: from, items }) =>
    items
      .filter((item) => nodes.has(item) && nodes.get(item)?.parent !== from)
      .map((to): Link => ({ id: `${from}${to}`, kind: "membership", label: null, from, to, level: 0 })),
  );
}
