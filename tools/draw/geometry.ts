import type { Direction } from "./options.ts";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Point, Size {}

export function distance(a: Point, b: Point): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

/** The point that lies `length` from one point on the way to another. */
export function towards(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function centredOn({ x, y }: Point, { width, height }: Size): Rect {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export function boundsOf(a: Point, b: Point): Rect {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

export function unionOf(a: Rect, b: Rect): Rect {
  const far = { x: Math.max(a.x + a.width, b.x + b.width), y: Math.max(a.y + a.height, b.y + b.height) };
  return boundsOf({ x: Math.min(a.x, b.x), y: Math.min(a.y, b.y) }, far);
}

export function grown({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function moved<Figure extends Point>(figure: Figure, by: Point): Figure {
  return { ...figure, x: figure.x + by.x, y: figure.y + by.y };
}

/** The pieces of a line that runs only across and down, each as a rectangle without area. */
export function segmentsOf(points: readonly Point[]): Rect[] {
  return points.slice(1).map((point, index) => boundsOf(points[index], point));
}

/** Drops the points where a line does not turn. */
export function corners(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const [before, last] = [kept.at(-2), kept.at(-1)];
    if (before && last && distance(before, last) + distance(last, point) - distance(before, point) < 0.01) kept.pop();
    kept.push(point);
  }
  return kept;
}

/** True if a line turns at `b` and at `c`, and then goes on in the direction that it had. */
export function isSidestep(a: Point, b: Point, c: Point, d: Point): boolean {
  return (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y) > 0;
}

/** Rectangles that only touch do not overlap. */
export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export interface Sides {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

/** Every layout is worked out flowing right. A flow turns it to the direction asked for, with the text upright. */
export class Flow {
  readonly isVertical: boolean;
  readonly #isReversed: boolean;

  constructor(direction: Direction) {
    this.isVertical = direction === "down" || direction === "up";
    this.#isReversed = direction === "left" || direction === "up";
  }

  /** From the page to the layout, or back. */
  size({ width, height }: Size): Size {
    return this.isVertical ? { width: height, height: width } : { width, height };
  }

  /** The side of the layout that becomes the top of the page. */
  get top(): keyof Sides {
    return !this.isVertical ? "top" : this.#isReversed ? "right" : "left";
  }

  /** From a layout of size `whole` to the page. */
  point({ x, y }: Point, whole: Size): Point {
    const along = this.#isReversed ? whole.width - x : x;
    return this.isVertical ? { x: y, y: along } : { x: along, y };
  }

  rect(rect: Rect, whole: Size): Rect {
    return centredOn(this.point(centreOf(rect), whole), this.size(rect));
  }
}
