import { expectLimit, expectObject, expectOneOf } from "../core/arguments.ts";

export interface RecoveryOptions {
  /**
   * What to do about a parenthesis without a partner. `true` drops an extra ")" and inserts a missing one at the end;
   * `"layout"` drops and inserts them where indentation and arity say; `false` stops reading at the first.
   */
  recoverParentheses: boolean | "layout";
  /** How many parentheses to drop or insert before giving up. */
  maxRecoveries: number;
  /** How deeply lists may nest. */
  maxDepth: number;
  /** How long the text may be, in UTF-16 units. */
  maxLength: number;
}

/** Far past any real document. The library never recurses, but a caller's code may. */
const DEFAULT_MAX_DEPTH = 100_000;
/** The tree of the densest text of this length still fits a 4 GB heap, Node's default on a large machine. */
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
  };
}
