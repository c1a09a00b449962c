import { expectObject, expectOneOf } from "../core/arguments.ts";
import { type RecoveryOptions, resolveRecoveryOptions } from "../sexp/options.ts";
import { type DialectName, LISP_NAMES } from "./dialects/names.ts";

/** The option that says which Lisp a text is in. */
export interface DialectOptions {
  /** Whose rules to read the text by. The default, `"plain"`, knows only parentheses, `"` strings and `;` comments. */
  dialect?: DialectName;
}

/** The options of `check`. With a `dialect`, the default of `recoverParentheses` is `"layout"`. */
export interface CheckOptions extends Partial<RecoveryOptions>, DialectOptions {
  /**
   * Whether a fix may move a bracket that balances but contradicts the indentation. The default is false, so that no fix
   * changes a valid text. In plain tLisp, only `repair` heeds it.
   */
  nesting?: boolean;
}

/** The options of `parse` and `parseToD3`. */
export interface ParseOptions extends CheckOptions {
  /** Whether a repaired bracket leaves a `€rror` node. The default is true. */
  preferErrorNodes?: boolean;
}

/** The options of `repair`, which always goes by layout. */
export type RepairOptions = Omit<CheckOptions, "recoverParentheses">;

export type Settings = Required<ParseOptions>;

/** A fault has a node of its own here, so the only reason to give up on a text is memory. */
const DEFAULT_MAX_RECOVERIES = 1_000_000;

export function resolveDialect(options: DialectOptions | undefined): DialectName {
  return expectOneOf("dialect", options?.dialect ?? "plain", ["plain", ...LISP_NAMES]);
}

export function resolveOptions(options: ParseOptions): Settings {
  expectObject("options", options);
  const dialect = resolveDialect(options);
  const recoverParentheses = options.recoverParentheses ?? (dialect === "plain" || "layout");
  return {
    ...resolveRecoveryOptions({ ...options, recoverParentheses }, DEFAULT_MAX_RECOVERIES),
    dialect,
    nesting: expectOneOf("nesting", options.nesting ?? false, [true, false]),
    preferErrorNodes: options.preferErrorNodes ?? true,
  };
}
