import { expectLimit, expectObject, expectOneOf } from "../../bindings/core/arguments.ts";

export const DIRECTIONS = ["right", "down", "left", "up"] as const;
export const THEMES = ["auto", "light", "dark"] as const;

export type Direction = (typeof DIRECTIONS)[number];
export type Theme = (typeof THEMES)[number];

export interface ExportOptions {
  /** The way that arrows run where they can. `"right"` by default. */
  direction?: Direction;
}

export interface SVGOptions extends ExportOptions {
  /** `"auto"`, the default, is light unless the viewer prefers dark. */
  theme?: Theme;
  /** The largest graph to lay out: about its nodes plus the layers that its edges span. `Infinity` lifts the limit. */
  maxSize?: number;
}

/** Layout takes seconds at this size, and its time grows faster than the size does. */
export const DEFAULT_MAX_SIZE = 6000;

export function resolveOptions(options: SVGOptions = {}): Required<SVGOptions> {
  expectObject("options", options);
  const { direction = "right", theme = "auto", maxSize = DEFAULT_MAX_SIZE } = options;
  return {
    direction: expectOneOf("direction", direction, DIRECTIONS),
    theme: expectOneOf("theme", theme, THEMES),
    maxSize: expectLimit("maxSize", maxSize),
  };
}
