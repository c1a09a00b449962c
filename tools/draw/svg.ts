// Paints a scene. Lines go over boxes and under everything that holds text.

import { centreOf, type Point, type Rect, towards } from "./geometry.ts";
import { element, type Markup } from "./markup.ts";
import type { Theme } from "./options.ts";
import { colourOfLevel, darkModeStyle, type Palette, paletteOf } from "./palette.ts";
import { arrowheadPath, curvedPath, diamondPath, HEAD_LENGTH, roundedPath } from "./paths.ts";
import type { Caption, Route, Scene, Shape } from "./scene.ts";
import { FONT_FAMILY, printable } from "./text.ts";

/** Of the dot where one route meets another. */
const JOINT_RADIUS = 3.5;
/** From the middle of a line of text down to its baseline, in ems. `dominant-baseline` is not read everywhere. */
const BASELINE_DROP = 0.35;

export function renderSVG(scene: Scene, theme: Theme): string {
  const [width, height] = [Math.ceil(scene.width), Math.ceil(scene.height)];
  const palette = paletteOf(theme);
  const boxes = scene.shapes.filter(({ kind }) => kind === "box");
  const atoms = scene.shapes.filter(({ kind }) => kind !== "box");
  const svg = element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      class: `dsel-${theme}`,
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": FONT_FAMILY,
      "text-anchor": "middle",
    },
    theme === "auto" && element("style", {}, darkModeStyle(".dsel-auto")),
    element("rect", { class: "page", width, height, rx: 10, fill: palette.page }),
    boxes.map((box) => group("box", box.id, outline(box, palette))),
    scene.routes.map((route) => group(route.kind, route.id, ...line(route, palette))),
    boxes.map((box) => group("title", box.id, ...title(box, palette))),
    atoms.map((atom) => group(atom.kind, atom.id, outline(atom, palette), name(atom, palette))),
    scene.routes.map((route) => route.caption && group("label", route.id, ...label(route, route.caption, palette))),
  );
  return `${svg.source}\n`;
}

function group(role: string, id: string, ...children: Markup[]): Markup {
  return element("g", { class: role, "data-id": id }, children);
}

function fillOf({ kind, missing, depth }: Shape, palette: Palette): string {
  if (missing) return palette.missing;
  return kind === "atom" ? palette.atom : depth % 2 === 0 ? palette.evenBox : palette.oddBox;
}

function outline(shape: Shape, palette: Palette): Markup {
  const { kind, missing } = shape;
  return rectangle(shape.rect, kind === "box" ? 11 : 7, fillOf(shape, palette), {
    stroke: missing ? palette.missingLine : kind === "atom" ? palette.atomLine : palette.boxLine,
    "stroke-width": 1.25,
    "stroke-dasharray": missing ? "4 3" : undefined,
  });
}

function name({ kind, missing, caption }: Shape, palette: Palette): Markup {
  return text(caption, missing ? palette.missingLine : kind === "box" ? palette.title : palette.text);
}

/** On a patch of the box's colour, for when a route cannot avoid it. */
function title(box: Shape, palette: Palette): Markup[] {
  return [rectangle(box.caption.rect, 4, fillOf(box, palette)), name(box, palette)];
}

function label({ level }: Route, caption: Caption, palette: Palette): Markup[] {
  const colour = palette[colourOfLevel(level)];
  const border = { stroke: colour, "stroke-opacity": 0.35 };
  return [rectangle(caption.rect, 10, palette.page, border), text(caption, colour)];
}

function line(route: Route, palette: Palette): Markup[] {
  const { points } = route;
  const colour = palette[colourOfLevel(route.level)];
  const stroke = (d: string, extra = {}): Markup =>
    element("path", { class: "line", d, fill: "none", stroke: colour, "stroke-width": 1.5, ...extra });
  if (route.kind === "branch") return [stroke(curvedPath(points), { "stroke-opacity": 0.6 })];

  if (route.kind === "membership") {
    const diamond = element("path", { d: diamondPath(points[0], points[1]), fill: colour });
    return [stroke(roundedPath(points), { "stroke-dasharray": "2 4" }), diamond];
  }

  const [before, end] = points.slice(-2);
  const tip = towards(end, before, route.endsOnRoute ? JOINT_RADIUS : 0.5);
  const joint = ({ x, y }: Point): Markup =>
    element("circle", { class: "joint", cx: x, cy: y, r: JOINT_RADIUS, fill: colour });
  return [
    // Stopping inside the head keeps its point sharp.
    stroke(roundedPath(points.with(-1, towards(tip, before, HEAD_LENGTH / 2)))),
    element("path", { class: "head", d: arrowheadPath(tip, before), fill: colour }),
    ...(route.startsOnRoute ? [joint(points[0])] : []),
    ...(route.endsOnRoute ? [joint(end)] : []),
  ];
}

function rectangle({ x, y, width, height }: Rect, rx: number, fill: string, border = {}): Markup {
  return element("rect", { x, y, width, height, rx, fill, ...border });
}

function text({ text: block, rect }: Caption, fill: string): Markup {
  const { lines, font, lineHeight, whole } = block;
  const { x, y } = centreOf(rect);
  const firstBaseline = y - ((lines.length - 1) * lineHeight) / 2 + font.size * BASELINE_DROP;
  return element(
    "text",
    { "font-size": font.size, "font-weight": font.isBold ? "bold" : undefined, fill, "xml:space": "preserve" },
    whole !== undefined && element("title", {}, printable(whole)),
    lines.map((content, index) => element("tspan", { x, y: firstBaseline + index * lineHeight }, content)),
  );
}
