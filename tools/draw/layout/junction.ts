// To ELK a junction is an invisible node, with legs in on its left and out on its right. The lines inside it are
// drawn here: its own link runs straight through, and every other leg turns to meet that link square on.
//
//     ──────╮
//     ───╮  │
//     ───●──●──●───
//              ╰───

import type { Point, Size } from "../geometry.ts";
import type { End, Leg } from "./legs.ts";

/** From the link to the nearest leg beside it: room for a corner, an arrowhead and a dot. */
const FIRST_LANE = 36;
const LANE_GAP = 16;
/** Between the dots on a link. */
const JOINT_GAP = 18;

/** Where a leg touches a junction. */
export interface Port {
  id: string;
  side: "WEST" | "EAST";
  /** True for the two legs of the junction's own link. */
  isThrough: boolean;
}

/** From the junction's top left. */
export interface PlacedPort extends Port {
  at: Point;
  /** The points that carry the leg on from `at` to the link. */
  inside: Point[];
}

export interface Junction extends Size {
  ports: PlacedPort[];
}

export function portOf(leg: Leg, end: End): Port {
  const { link } = leg;
  const isThrough = leg[end] === link.id;
  // A self-loop comes back from the far side of its junction.
  const isTurning = isThrough && link.from === link.to && !leg.isFirst;
  return { id: `${leg.id}:${end}`, side: end === "from" || isTurning ? "EAST" : "WEST", isThrough };
}

/** The ports of each side come from the top down. The nearest to the link turns first, so that no two cross. */
export function planJunction(ports: readonly Port[]): Junction {
  const width = (ports.length - 2) * JOINT_GAP;
  const lanes = (["WEST", "EAST"] as const).flatMap((side) => {
    const column = ports.filter((port) => port.side === side);
    const through = column.findIndex(({ isThrough }) => isThrough);
    return column
      .map((port, index) => ({ port, offset: offsetOfLane(index - through) }))
      .sort((a, b) => Math.abs(a.offset) - Math.abs(b.offset))
      .map((lane, rank) => ({ ...lane, inset: (rank - 0.5) * JOINT_GAP }));
  });
  const offsets = lanes.map(({ offset }) => offset);
  const linkY = -Math.min(...offsets);

  const placed = lanes.map(({ port, offset, inset }): PlacedPort => {
    const [edge, turn] = port.side === "WEST" ? [0, inset] : [width, width - inset];
    const y = linkY + offset;
    const inside = port.isThrough ? [] : [y, linkY].map((y) => ({ x: turn, y }));
    return { ...port, at: { x: edge, y }, inside };
  });
  return { width, height: linkY + Math.max(...offsets), ports: placed };
}

/** Lane 0 is the link, and negative lanes lie above it. */
function offsetOfLane(lane: number): number {
  return Math.sign(lane) * (FIRST_LANE + (Math.abs(lane) - 1) * LANE_GAP);
}
