// The rest of the replaced package's shapes are in compat/. This one is here because every node has a `location`,
// whichever parser made it.

import type { Position } from "../../core/position.ts";

/** Where something starts. It is a span's `start`, with `position` as the name of the offset. */
export interface Location {
  /** From 1. */
  line: number;
  /** From 1. A byte-order mark at the start of the text takes no column. */
  column: number;
  /** An index into the string that was parsed, in UTF-16 units from 0. */
  position: number;
}

export function toLocation({ line, column, offset }: Position): Location {
  return { line, column, position: offset };
}
