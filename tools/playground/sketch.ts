// What the server, the page and its workers say to each other.

import type { Diagnostic } from "../../bindings/core/diagnostic.ts";
import type { OffsetRange } from "../../bindings/core/position.ts";
import type { Highlight } from "../../bindings/wasm/highlight.ts";
import type { Direction, Theme } from "../draw/options.ts";

/** By the name that links store, with the name that people see. */
export const FORMATS = { dsel: "DSEL", tlisp: "tLisp", llm: ".llm", xml: "XML", extract: "Tag extraction" } as const;
export type Format = keyof typeof FORMATS;

/** All that a user can write in the playground, and so all that a link holds. */
export interface Sketch {
  format: Format;
  text: string;
  direction: Direction;
  /** For tag extraction: its configuration or a JSON Schema, as JSON. */
  tags: string;
}

export const BLANK: Sketch = { format: "dsel", text: "", direction: "right", tags: "{}" };

/** An example, or the file that `dsel playground` was given. */
export interface NamedSketch extends Sketch {
  name: string;
}

/** A line of the Things or CST panel. */
export interface Row extends OffsetRange {
  depth: number;
  kind: string;
  text: string;
  isFault?: boolean;
}

/** A diagnostic, which for tag extraction may have no place. */
export type Problem = Omit<Diagnostic, "span"> & Partial<Pick<Diagnostic, "span">>;

export interface Analysis {
  problems: Problem[];
  things: Row[];
  /** Undefined for a format without a Tree-sitter grammar. */
  cst: Row[] | undefined;
  highlights: Highlight[];
}

export interface Drawing {
  svg: string;
  /** Where the text mentions each element of the picture, by its `data-id`. */
  places: Map<string, OffsetRange[]>;
}

/** What a worker can be asked to do. */
export interface Tasks {
  analyse(sketch: Sketch): Promise<Analysis>;
  draw(sketch: Sketch & { theme: Theme }): Promise<Drawing>;
}

export type Outcome<Value> = { value: Value } | { failure: string };

/** JSON in an element of the page. With `<` escaped, no text can close the element. */
export function dataElement(id: string, data: unknown): string {
  return `<script type="application/json" id="${id}">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`;
}
