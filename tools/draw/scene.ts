// What a layout hands to the renderer: everything in its place, in pixels from the top left.

import type { Point, Rect, Size } from "./geometry.ts";
import { type TextBlock, typeset } from "./text.ts";

export interface Scene extends Size {
  /** A box comes before what it holds. */
  shapes: Shape[];
  routes: Route[];
}

export interface Caption {
  text: TextBlock;
  /** The text is centred in it. */
  rect: Rect;
}

export interface Shape {
  id: string;
  /** A leaf is an atom at the tip of a tree. */
  kind: "atom" | "box" | "leaf";
  missing: boolean;
  /** How many boxes lie around it. */
  depth: number;
  rect: Rect;
  caption: Caption;
}

export interface Route {
  id: string;
  /** A branch joins two nodes of a tree. */
  kind: "arrow" | "membership" | "branch";
  level: number;
  points: Point[];
  /** True for an end that lies on another route. */
  startsOnRoute: boolean;
  endsOnRoute: boolean;
  caption?: Caption;
}

/** The empty border of a picture. */
export const MARGIN = 20;

/** Text and the size of the frame that it needs. */
export interface Framed extends Size {
  text: TextBlock;
}

const FRAMES = {
  atom: { font: { size: 14, isBold: false }, padding: { x: 14, y: 9 } },
  box: { font: { size: 13, isBold: true }, padding: { x: 4, y: 2 } },
  link: { font: { size: 12, isBold: false }, padding: { x: 7, y: 2 } },
};

export function frame(label: string, use: keyof typeof FRAMES): Framed {
  const { font, padding } = FRAMES[use];
  const text = typeset(label, font);
  return { text, width: text.width + 2 * padding.x, height: text.height + 2 * padding.y };
}
