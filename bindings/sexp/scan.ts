import { TreeBuilder } from "./builder.ts";
import type { Dialect } from "./dialect.ts";
import { Reader } from "./reader.ts";
import type { Kind } from "./syntax.ts";

/** Visits a text's tokens in order, and keeps nothing. */
export function scanTokens(
  dialect: Dialect,
  text: string,
  visit: (kind: Kind, start: number, end: number) => void,
): void {
  const intercept = (kind: Kind, start: number, end: number): "skip" => {
    visit(kind, start, end);
    return "skip";
  };
  new Reader(dialect, new TreeBuilder(dialect)).read(text, 0, { isFinal: true, intercept });
}
