import { expectLimit, expectObject, expectOneOf } from "../core/arguments.ts";
import { type MemoryOptions, resolveMaxMemory } from "../core/memory.ts";

/** The options that DSEL and tLisp share. */
export interface RecoveryOptions extends Required<MemoryOptions> {
  /**
   * What to do about a parenthesis without a partner. `true`, the default, drops an extra ")" and inserts a missing one
   * at the end. `"layout"` drops and inserts them where indentation and arity say. `false` stops reading at the first.
   */
  recoverParentheses: boolean | "layout";
  /** How many parentheses to drop or insert before giving up. The default is 50 in DSEL and a million in tLisp. */
  maxRecoveries: number;
  /** How deeply lists may nest. The default is 100,000. */
  maxDepth: number;
  /** How long the text may be, in UTF-16 units. The default is 25,000,000. */
  maxLength: number;
}

/** Far past any real document. The library never recurses, but a caller's code may. */
const DEFAULT_MAX_DEPTH = 100_000;
/** Ordinary text of this length is read in a few seconds. */
const DEFAULT_MAX_LENGTH = 25_000_000;

export function resolveRecoveryOptions(
  options: Partial<RecoveryOptions>,
  defaultMaxRecoveries: number,
): RecoveryOptions {
  expectObject("options", options);
  return {
    recoverParentheses: expectOneOf("recoverParentheses", options.recoverParentheses ?? true, [true, false, "layout"]),
    maxRecoveries: expectLimit("maxRecoveries", options.maxRecoveries ?? defaultMaxRecoveries),
    maxDepth: expectLimit("maxDepth", options.maxDepth ?? DEFAULT_MAX_DEPTH),
    maxLength: expectLimit("maxLength", options.maxLength ?? DEFAULT_MAX_LENGTH),
    maxMemory: resolveMaxMemory(options),
  };
}
