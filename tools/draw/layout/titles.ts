// ELK leaves a band free of nodes at the top of a box, but where the flow is vertical, lines run through it.

import { overlaps, type Rect, type Size, segmentsOf } from "../geometry.ts";
import type { Route } from "../scene.ts";

export const BOX_PADDING = 14;
/** From a box's top left corner to its title. */
export const TITLE_INSET = 8;

/** At the top left of its box, or as far to the right as it takes to clear the lines, if there is room. */
export function placeTitle({ width, height }: Size, box: Rect, routes: readonly Route[]): Rect {
  const band = { ...box, y: box.y + TITLE_INSET, height };
  const lines = linesThrough(band, routes);
  const places = [box.x + TITLE_INSET, ...lines.map(({ x }) => x + 2).sort((a, b) => a - b)]
    .filter((x) => x + width < box.x + box.width)
    .map((x) => ({ x, y: band.y, width, height }));
  return places.find((place) => !lines.some((line) => overlaps(line, place))) ?? places[0];
}

export function linesThrough(rect: Rect, routes: readonly Route[]): Rect[] {
  return routes.flatMap(({ points }) => segmentsOf(points)).filter((line) => overlaps(line, rect));
}
