// A layered layout gives an edge a hidden node in every layer that it passes, and its time depends on all these
// nodes. So a few hundred tangled arrows cost more than a thousand tidy ones, and counting arrows is not enough.

import { Lists } from "../collections.ts";
import type { Diagram } from "../diagram.ts";
import { ENDS, joinsSiblings, type Leg } from "./legs.ts";

/** Each leg beyond those of a tree can cross every other. About this many such pairs cost as much as one node. */
const PAIRS_PER_NODE = 300;

export interface Workload {
  /** What `maxSize` limits: the sum of the sizes below, plus a share for crossings. */
  total: number;
  /** For each box, and `null` for the top: the nodes directly in it, plus roughly the layers that legs span there. */
  sizes: ReadonlyMap<string | null, number>;
}

export function estimateWorkload(diagram: Diagram, legs: readonly Leg[]): Workload {
  const layers = assignLayers(legs.filter(({ meeting }) => joinsSiblings(meeting)));
  const layerOf = (id: string): number => layers.get(id) ?? 0;
  const lastLayers = new Map<string | null, number>();
  const sizes = new Map<string | null, number>();
  const add = (box: string | null, size: number): unknown => sizes.set(box, (sizes.get(box) ?? 0) + size);

  for (const { id, parent } of diagram.nodes.values()) {
    add(parent, 1);
    lastLayers.set(parent, Math.max(lastLayers.get(parent) ?? 0, layerOf(id)));
  }
  for (const { meeting, ...leg } of legs) {
    add(meeting.box, joinsSiblings(meeting) ? layerOf(meeting.to) - layerOf(meeting.from) : 1);
    for (const end of ENDS) {
      // On its way out of a box or into one, a leg passes the layers between its end and the border.
      const [outermost, ...inner] = diagram.pathBetween(meeting[end], leg[end]);
      let box = outermost;
      for (const id of inner) {
        add(box, 1 + Math.abs((end === "to" ? 0 : (lastLayers.get(box) ?? 0)) - layerOf(id)));
        box = id;
      }
    }
  }
  const surplus = Math.max(0, diagram.links.length - diagram.nodes.size);
  const total = [...sizes.values()].reduce((sum, size) => sum + size, Math.floor(surplus ** 2 / PAIRS_PER_NODE));
  return { total, sizes };
}

/** Puts each node as early as it can go, then moves it later where that shortens more legs than it stretches. */
function assignLayers(legs: readonly Leg[]): Map<string, number> {
  const [arriving, leaving] = [new Lists<string, Leg>(), new Lists<string, Leg>()];
  for (const leg of legs) {
    leaving.add(leg.meeting.from, leg);
    arriving.add(leg.meeting.to, leg);
  }
  const layers = new Map<string, number>();
  const arrived = new Map<string, number>();
  const layerOf = (id: string): number => layers.get(id) ?? 0;

  const order = [...new Set(legs.map(({ meeting }) => meeting.from))].filter((id) => arriving.get(id).length === 0);
  for (const id of order) {
    for (const leg of leaving.get(id)) {
      const { to } = leg.meeting;
      layers.set(to, Math.max(layerOf(to), layerOf(id) + lengthOf(leg)));
      arrived.set(to, (arrived.get(to) ?? 0) + 1);
      if (arrived.get(to) === arriving.get(to).length) order.push(to);
    }
  }
  for (const id of order.reverse()) {
    if (leaving.get(id).length <= arriving.get(id).length) continue;
    layers.set(id, Math.min(...leaving.get(id).map((leg) => layerOf(leg.meeting.to) - lengthOf(leg))));
  }
  return layers;
}

/** A label takes a layer of its own. */
function lengthOf({ link, isFirst }: Leg): number {
  return isFirst && link.label !== null ? 2 : 1;
}
