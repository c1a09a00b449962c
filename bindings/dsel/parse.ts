import { expectString } from "../core/arguments.ts";
import { LineIndex } from "../core/position.ts";
import { readWithin } from "../sexp/recover.ts";
import { dsel } from "./dialect.ts";
import { resolveOptions } from "./options.ts";
import { PARSE_PRICES } from "./prices.ts";
import { Snapshot } from "./result.ts";
import type { ParseOptions, ParseResult } from "./types.ts";

/**
 * Reads DSEL into Things and diagnostics. Unless `mode` is `"strict"`, no string makes it throw.
 *
 * @example
 * const { ast, ok, diagnostics } = parse("(-> is_a square rectangle");
 * ast[0].label; // "is_a"
 * ok; // false
 * diagnostics[0].code; // "MISSING_CLOSE_PAREN"
 */
export function parse(text: string, options: ParseOptions = {}): ParseResult {
  expectString("text", text);
  const resolved = resolveOptions(options);
  return new Snapshot(readWithin(dsel, new LineIndex(text), resolved, PARSE_PRICES), resolved).toResult();
}
