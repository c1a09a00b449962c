import type { Diagnostic as AnyDiagnostic } from "../core/diagnostic.ts";
import type { Span } from "../core/position.ts";
import type { RecoveryOptions } from "../sexp/options.ts";

export interface Atom {
  kind: "atom";
  id: string;
  label: string;
}

export interface Box {
  kind: "box";
  id: string;
  label: string;
  items: Thing[];
}

/** In a self-loop, `from` and `to` are one object. */
export interface Arrow {
  kind: "arrow";
  id: string;
  label: string | null;
  from: Thing;
  to: Thing;
}

/** A term, as plain data. `id` is unique within a result, and the same whenever the same text is parsed. */
export type Thing = Atom | Box | Arrow;

export type DiagnosticCode =
  | "EXTRA_CLOSE_PAREN"
  | "MISSING_CLOSE_PAREN"
  | "MISSING_ENDPOINT"
  | "EXTRA_ARGUMENTS"
  | "MISSING_LABEL"
  | "RESERVED_WORD"
  | "UNTERMINATED_LABEL"
  | "UNKNOWN_ESCAPE"
  | "DOUBLE_QUOTES"
  | "PARENTHESES_IN_LABEL"
  | "CODE_FENCE"
  | "PROSE_OUTSIDE_FENCE"
  | "RECOVERY_LIMIT"
  | "LIMIT_EXCEEDED";

export type Diagnostic = AnyDiagnostic<DiagnosticCode>;

export interface ParseOptions extends Partial<RecoveryOptions> {
  /** `"recover"`, the default, never throws on a string. `"strict"` throws a `ParseError` if there is any error. */
  mode?: "recover" | "strict";
}

export interface ParseResult {
  /** The top-level terms, in order. */
  readonly ast: Thing[];
  /** In source order. */
  readonly diagnostics: Diagnostic[];
  /** True if no diagnostic is an error. */
  readonly ok: boolean;
  /** True if the text is not a valid document but is the start of one: unfinished rather than wrong. */
  readonly incomplete: boolean;
  /** Where a Thing of this result stands in its text. A `<missing>` endpoint has an empty span. */
  spanOf(thing: Thing): Span;
}
