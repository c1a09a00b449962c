// SVG path data for routes and their ends.

import { distance, isSidestep, type Point, towards } from "./geometry.ts";
import { round } from "./markup.ts";

const CORNER_RADIUS = 9;
const SIDESTEP_REACH = 14;
export const HEAD_LENGTH = 9;
const HEAD_HALF_WIDTH = 4;

function at({ x, y }: Point): string {
  return `${round(x)} ${round(y)}`;
}

export function roundedPath(points: readonly Point[]): string {
  const commands = [`M${at(points[0])}`];
  for (let index = 1; index < points.length - 1; index++) {
    const [before, corner, next, after] = points.slice(index - 1, index + 3);
    // Two corners too close together to round become one gentle bend.
    if (after && isSidestep(before, corner, next, after) && distance(corner, next) < 2 * CORNER_RADIUS) {
      const [start, end] = [shortOf(corner, before, SIDESTEP_REACH), shortOf(next, after, SIDESTEP_REACH)];
      commands.push(`L${at(start)}C${at(corner)} ${at(next)} ${at(end)}`);
      index++;
    } else {
      const radius = Math.min(CORNER_RADIUS, distance(before, corner) / 2, distance(corner, next) / 2);
      commands.push(`L${at(towards(corner, before, radius))}Q${at(corner)} ${at(towards(corner, next, radius))}`);
    }
  }
  return `${commands.join("")}L${at(points[points.length - 1])}`;
}

/** At most half way, since the other half belongs to the next corner. */
function shortOf(corner: Point, neighbour: Point, reach: number): Point {
  return towards(corner, neighbour, Math.min(reach, distance(corner, neighbour) / 2));
}

/** A straight line, then a Bézier curve: its start, two handles and its end. */
export function curvedPath([start, bend, ...curve]: readonly Point[]): string {
  return `M${at(start)}L${at(bend)}C${curve.map(at).join(" ")}`;
}

/** A head whose point is at `tip`, on a line that comes from `from`. It is widest at `shoulder` and ends at `back`. */
function headPath(tip: Point, from: Point, shoulder: number, back: number): string {
  const middle = towards(tip, from, shoulder);
  const across = HEAD_HALF_WIDTH / shoulder;
  const [dx, dy] = [(tip.y - middle.y) * across, (middle.x - tip.x) * across];
  const [left, right] = [1, -1].map((side) => ({ x: middle.x + side * dx, y: middle.y + side * dy }));
  return `M${[tip, left, towards(tip, from, back), right].map(at).join("L")}Z`;
}

export function arrowheadPath(tip: Point, from: Point): string {
  return headPath(tip, from, HEAD_LENGTH, HEAD_LENGTH - 2);
}

export function diamondPath(tip: Point, from: Point): string {
  return headPath(tip, from, 6, 12);
}
