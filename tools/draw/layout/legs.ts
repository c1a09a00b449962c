// Cuts links at their junctions and decides which way each one runs. ELK could break cycles itself, but it would
// turn half of a link around and leave the other half, and it loops links that go back between boxes.

import { Lists } from "../collections.ts";
import type { Diagram, Link, Meeting } from "../diagram.ts";

export const ENDS = ["from", "to"] as const;
export type End = (typeof ENDS)[number];

/** A link, or the half of it on one side of its junction, pointing with the flow. Legs form no cycle. */
export interface Leg {
  id: string;
  link: Link;
  from: string;
  to: string;
  meeting: Meeting;
  /** True if the link runs from `to` to `from`. */
  isReversed: boolean;
  /** True for the first leg of a link, which carries its label. */
  isFirst: boolean;
}

/** ELK draws a lone self-loop on an atom well. Any other is better sent out to a junction and back. */
export function awkwardLoops({ nodes, links }: Pick<Diagram, "nodes" | "links">): Link[] {
  const loops = new Lists<string, Link>();
  for (const link of links) if (link.from === link.to) loops.add(link.from, link);
  return loops.values().flatMap((own) => (own.length > 1 || nodes.get(own[0].from)?.kind !== "atom" ? own : []));
}

/** In the order of the links. Where links form a cycle, the last to be written runs against the flow. */
export function toLegs(diagram: Diagram): Leg[] {
  const following = new Lists<string, string>();
  const legs: Leg[] = [];
  const addLeg = (link: Link, start: string, end: string, isReversed: boolean): void => {
    const [from, to] = isReversed ? [end, start] : [start, end];
    const meeting = diagram.meetingOf({ from, to });
    if (joinsSiblings(meeting)) following.add(meeting.from, meeting.to);
    legs.push({ id: `leg${legs.length}`, link, from, to, meeting, isReversed, isFirst: start === link.from });
  };

  for (const link of diagram.links) {
    const meeting = diagram.meetingOf(link);
    const isReversed = joinsSiblings(meeting) && leadsTo(following, meeting.to, meeting.from);
    if (diagram.hasJunction(link)) {
      addLeg(link, link.from, link.id, isReversed);
      addLeg(link, link.id, link.to, isReversed || link.from === link.to);
    } else addLeg(link, link.from, link.to, isReversed);
  }
  return legs;
}

/** False for a self-loop, and for a leg between a box and something inside it. */
export function joinsSiblings({ box, from, to }: Meeting): boolean {
  return from !== to && from !== box && to !== box;
}

function leadsTo(following: Lists<string, string>, start: string, goal: string): boolean {
  const reached = new Set([start]);
  for (const id of reached) for (const next of following.get(id)) reached.add(next);
  return reached.has(goal);
}
