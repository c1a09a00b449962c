import { expectString } from "../core/arguments.ts";
import { LineIndex } from "../core/position.ts";
import { readTree } from "../sexp/reader.ts";
import { dsel } from "./dialect.ts";
import { type ResolvedOptions, resolveOptions } from "./options.ts";
import { Snapshot } from "./result.ts";
import { ThingMaker } from "./things.ts";
import type { ParseOptions, ParseResult, Thing } from "./types.ts";

/** Reads DSEL into Things and diagnostics. Unless `mode` is `"strict"`, no string makes it throw. */
export function parse(text: string, options: ParseOptions = {}): ParseResult {
  expectString("text", text);
  return readSnapshot(text, resolveOptions(options)).toResult();
}

export function readSnapshot(text: string, options: ResolvedOptions): Snapshot {
  const source = new LineIndex(text);
  return new Snapshot(readTree<Thing>(dsel, source, options), source, options, new ThingMaker());
}
