import { expectLimit, expectObject, expectOneOf } from "../../bindings/core/arguments.ts";

export const DIRECTIONS = ["right", "down", "left", "up"] as const;
export const THEMES = ["auto", "light", "dark"] as const;

/** The way that arrows run. */
export type Direction = (typeof DIRECTIONS)[number];
/** The colours of a picture. `"auto"` is light unless the viewer prefers dark. */
export type Theme = (typeof THEMES)[number];

/** The options of `toGraph`. */
export interface GraphOptions {
  /**
   * More nodes and edges than this are a `GraphTooLargeError`. The defaults keep a program within a 2 GB heap:
   * 4,500,000 for `toGraph`, and 2,500,000 for the functions that write text. `Infinity` lifts the limit.
   */
  maxElements?: number;
}

/** The options of `toDOT` and `toMermaid`. */
export interface ExportOptions extends GraphOptions {
  /** The way that arrows run where they can. `"right"` by default. */
  direction?: Direction;
}

/** The options of `toSVG`. */
export interface SVGOptions extends ExportOptions {
  /** `"auto"`, the default, is light unless the viewer prefers dark. */
  theme?: Theme;
  /**
   * The largest graph to lay out. A graph's size is about its nodes plus the layers that its edges span. The default
   * is 6000, and `Infinity` lifts the limit.
   */
  maxSize?: number;
}

/** Layout takes seconds at this size, and its time grows faster than the size does. */
export const DEFAULT_MAX_SIZE = 6000;
export const DEFAULT_MAX_ELEMENTS = 4_500_000;
export const DEFAULT_MAX_EXPORTED = 2_500_000;

export function resolveOptions(options: SVGOptions = {}): Required<SVGOptions> {
  expectObject("options", options);
  const {
    direction = "right",
    theme = "auto",
    maxSize = DEFAULT_MAX_SIZE,
    maxElements = DEFAULT_MAX_EXPORTED,
  } = options;
  return {
    direction: expectOneOf("direction", direction, DIRECTIONS),
    theme: expectOneOf("theme", theme, THEMES),
    maxSize: expectLimit("maxSize", maxSize),
    maxElements: expectLimit("maxElements", maxElements),
  };
}
