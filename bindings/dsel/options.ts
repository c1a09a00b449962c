import { expectOneOf } from "../core/arguments.ts";
import { resolveRecoveryOptions } from "../sexp/options.ts";
import type { ParseOptions } from "./types.ts";

export type ResolvedOptions = Required<ParseOptions>;

/** Past this many unbalanced parentheses, a text is more likely something else than broken DSEL. */
const DEFAULT_MAX_RECOVERIES = 50;

export function resolveOptions(options: ParseOptions): ResolvedOptions {
  const recovery = resolveRecoveryOptions(options, DEFAULT_MAX_RECOVERIES);
  return { ...recovery, mode: expectOneOf("mode", options.mode ?? "recover", ["recover", "strict"]) };
}
