// ELK routes layer by layer and box by box, which leaves steps in lines that nothing forces. This takes a step out
// by sliding the run on one side of it into line with the other, wherever the way is clear.
//
//     ───╮                ────────╮
//        ╰────╮      →            │
//             ▼                   ▼

import {
  boundsOf,
  corners,
  distance,
  grown,
  isSidestep,
  moved,
  overlaps,
  type Point,
  type Rect,
  segmentsOf,
  unionOf,
} from "../geometry.ts";
import type { Route, Scene } from "../scene.ts";

/** What a run keeps from everything else, and from the corners of a node that it ends on. */
const CLEARANCE = 9;
/** What must be left of a segment that a slide shortens: room for a corner and an arrowhead. */
const SHORTEST_SEGMENT = 24;

interface Slide {
  /** The run's two corners: at the step, and away from it. */
  near: Point;
  far: Point;
  /** The corner after `far`, unless the route ends there. */
  beyond: Point | undefined;
  by: Point;
}

/** Changes the scene's routes in place. */
export function straighten(scene: Scene): void {
  const obstacles = new Obstacles(scene);
  for (const route of scene.routes) {
    const findSlide = (): Slide | undefined => slidesOf(route).find((slide) => obstacles.allow(route, slide));
    for (let slide = findSlide(); slide; slide = findSlide()) {
      apply(route, slide);
      obstacles.update(route);
    }
  }
}

function slidesOf({ points }: Route): Slide[] {
  return [points, points.toReversed()].flatMap((line) =>
    line.slice(3).flatMap((far, index) => {
      const [start, step, near, , beyond] = line.slice(index, index + 5);
      const by = { x: step.x - near.x, y: step.y - near.y };
      return isSidestep(start, step, near, far) ? [{ near, far, beyond, by }] : [];
    }),
  );
}

function apply(route: Route, slide: Slide): void {
  const { near, far, by } = slide;
  if (route.caption && labelOn(route, slide)) route.caption.rect = moved(route.caption.rect, by);
  route.points = corners(route.points.map((point) => (point === near || point === far ? moved(point, by) : point)));
}

/** A label slides with the run that it sits on. */
function labelOn({ caption }: Route, { near, far }: Slide): Rect | undefined {
  return caption && overlaps(caption.rect, boundsOf(near, far)) ? caption.rect : undefined;
}

class Obstacles {
  readonly #scene: Scene;
  /** Atoms, titles, and the dots where routes meet. */
  readonly #solids: Rect[];
  readonly #borders: Rect[];
  readonly #segments = new Map<Route, Rect[]>();

  constructor(scene: Scene) {
    const joints = scene.routes.flatMap(({ points, startsOnRoute, endsOnRoute }) => [
      ...(startsOnRoute ? points.slice(0, 1) : []),
      ...(endsOnRoute ? points.slice(-1) : []),
    ]);
    this.#scene = scene;
    this.#solids = [
      ...scene.shapes.map(({ kind, rect, caption }) => (kind === "atom" ? rect : caption.rect)),
      ...joints.map((joint) => boundsOf(joint, joint)),
    ];
    const page = { x: 0, y: 0, width: scene.width, height: scene.height };
    const boxes = scene.shapes.filter(({ kind }) => kind === "box").map(({ rect }) => rect);
    this.#borders = [page, ...boxes].flatMap(bordersOf);
    for (const route of scene.routes) this.update(route);
  }

  update(route: Route): void {
    this.#segments.set(route, segmentsOf(route.points));
  }

  allow(route: Route, slide: Slide): boolean {
    const { near, far, beyond, by } = slide;
    const anchor = beyond ? undefined : this.#sideAt(far);
    if (!(beyond ? staysLongEnough(far, beyond, by) : anchor && staysOn(anchor.side, moved(far, by)))) return false;

    const run = boundsOf(near, far);
    const label = labelOn(route, slide);
    const [byRun, byLabel] = [run, label].map((rect) => rect && grown(unionOf(rect, moved(rect, by)), CLEARANCE));
    const isInTheWay = (rect: Rect): boolean => [byRun, byLabel].some((swept) => swept && overlaps(swept, rect));
    // A run may cross a line, but not pass one that lies alongside. A label may do neither.
    const isParallel = (line: Rect): boolean => line.width > line.height === run.width > run.height;
    const blocks = (line: Rect): boolean =>
      isParallel(line) ? isInTheWay(line) : !!byLabel && overlaps(byLabel, line);
    const isOwn = (line: Rect): boolean => [near, far, moved(near, by)].some((point) => touches(line, point));

    return !(
      this.#solids.some((solid) => solid !== anchor?.rect && isInTheWay(solid)) ||
      this.#scene.routes.some(({ caption }) => caption && caption.rect !== label && isInTheWay(caption.rect)) ||
      this.#borders.some(blocks) ||
      [...this.#segments].some(([other, lines]) =>
        lines.some((line) => blocks(line) && !(other === route && isOwn(line))),
      )
    );
  }

  /** The side of a node on which a route ends, unless it ends on another route. */
  #sideAt(end: Point): { rect: Rect; side: Rect } | undefined {
    for (const { rect } of this.#scene.shapes) {
      const side = touches(rect, end) && bordersOf(rect).find((border) => touches(border, end));
      if (side) return { rect, side };
    }
    return undefined;
  }
}

function bordersOf({ x, y, width, height }: Rect): Rect[] {
  const [right, bottom] = [x + width, y + height];
  return segmentsOf([
    { x, y },
    { x: right, y },
    { x: right, y: bottom },
    { x, y: bottom },
    { x, y },
  ]);
}

function touches(rect: Rect, point: Point): boolean {
  return overlaps(grown(rect, 0.5), boundsOf(point, point));
}

function staysOn(side: Rect, end: Point): boolean {
  const tips = [side, { x: side.x + side.width, y: side.y + side.height }];
  return touches(side, end) && tips.every((tip) => distance(tip, end) >= CLEARANCE);
}

function staysLongEnough(corner: Point, beyond: Point, by: Point): boolean {
  const isShortened = by.x * (beyond.x - corner.x) + by.y * (beyond.y - corner.y) > 0;
  return !isShortened || distance(corner, beyond) - Math.hypot(by.x, by.y) >= SHORTEST_SEGMENT;
}
