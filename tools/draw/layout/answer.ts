// Reads ELK's answer back as a scene.

import type { ElkExtendedEdge, ElkNode, ElkShape } from "elkjs/lib/elk-api.js";
import { Lists } from "../collections.ts";
import type { Link } from "../diagram.ts";
import { centredOn, centreOf, corners, type Point, type Rect, type Size } from "../geometry.ts";
import type { GraphNode } from "../graph.ts";
import { frame, type Route, type Scene, type Shape } from "../scene.ts";
import type { Problem } from "./elk-graph.ts";
import { portOf } from "./junction.ts";
import type { End, Leg } from "./legs.ts";
import { placeTitle } from "./titles.ts";

export class Answer {
  readonly #problem: Problem;
  readonly #whole: Size;
  /** Nodes and ports. */
  readonly #shapes = new Map<string, ElkNode>();
  readonly #edges: Map<string, ElkExtendedEdge>;

  constructor(problem: Problem, root: ElkNode) {
    this.#problem = problem;
    this.#whole = boundsOf(root);
    this.#edges = new Map(root.edges?.map((edge) => [edge.id, edge]));
    this.#shapes.set(root.id, root);
    for (const { children = [], ports = [] } of this.#shapes.values()) {
      for (const shape of [...children, ...ports]) this.#shapes.set(shape.id, shape);
    }
  }

  /** Of a node or port, before the flow is turned. */
  boundsOf(id: string): Rect {
    return boundsOf(this.#shapes.get(id));
  }

  toScene(): Scene {
    const { diagram, legs, flow } = this.#problem;
    const legsOf = new Lists<Link, Leg>();
    for (const leg of legs) legsOf.add(leg.link, leg);
    const routes = diagram.links.map((link) => this.#route(link, legsOf.get(link)));
    const shapes = [...diagram.steps()].flatMap((step) =>
      step.kind === "atom" || step.kind === "open" ? this.#shape(step.node, step.depth, routes) : [],
    );
    return { ...flow.size(this.#whole), shapes, routes };
  }

  #shape({ id, kind, missing, label }: GraphNode, depth: number, routes: readonly Route[]): Shape {
    const rect = this.#onPage(this.#shapes.get(id));
    const framed = frame(label, kind);
    const isEmpty = this.#problem.diagram.childrenOf(id).length === 0;
    const place = isEmpty ? centredOn(centreOf(rect), framed) : placeTitle(framed, rect, routes);
    return { id, kind, missing, depth, rect, caption: { text: framed.text, rect: place } };
  }

  #route({ id, kind, level, label, from, to }: Link, legs: readonly Leg[]): Route {
    const { junctions, flow } = this.#problem;
    const place = this.#onPage(this.#edges.get(legs[0].id)?.labels?.[0]);
    return {
      id,
      kind,
      level,
      points: corners(legs.flatMap((leg) => this.#points(leg))).map((point) => flow.point(point, this.#whole)),
      startsOnRoute: junctions.has(from),
      endsOnRoute: junctions.has(to),
      caption: label === null ? undefined : { text: frame(label, "link").text, rect: place },
    };
  }

  /** In the direction of its link. */
  #points(leg: Leg): Point[] {
    const { sections = [] } = this.#edges.get(leg.id) ?? {};
    const points = [
      ...this.#insideJunction(leg, "from").reverse(),
      ...sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]),
      ...this.#insideJunction(leg, "to"),
    ];
    return leg.isReversed ? points.reverse() : points;
  }

  #insideJunction(leg: Leg, end: End): Point[] {
    const port = this.#problem.junctions.get(leg[end])?.ports.find(({ id }) => id === portOf(leg, end).id);
    const corner = this.boundsOf(leg[end]);
    return port?.inside.map(({ x, y }) => ({ x: corner.x + x, y: corner.y + y })) ?? [];
  }

  #onPage(shape: ElkShape | undefined): Rect {
    return this.#problem.flow.rect(boundsOf(shape), this.#whole);
  }
}

function boundsOf({ x = 0, y = 0, width = 0, height = 0 }: ElkShape = {}): Rect {
  return { x, y, width, height };
}
