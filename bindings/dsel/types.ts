import type { Diagnostic as AnyDiagnostic } from "../core/diagnostic.ts";
import type { Span } from "../core/position.ts";
import type { RecoveryOptions } from "../sexp/options.ts";

/** A label that stands by itself, such as `square`. */
export interface Atom {
  /** Tells an atom from a box or an arrow. */
  kind: "atom";
  /** Unique within a result. Its spelling means nothing. */
  id: string;
  /** What the label says, without backticks or escapes. It is `"<missing>"` for an endpoint that was left out. */
  label: string;
}

/** A labelled group, such as `(shapes square circle)`. */
export interface Box {
  /** Tells a box from an atom or an arrow. */
  kind: "box";
  /** Unique within a result. Its spelling means nothing. */
  id: string;
  /** What the list's first term says. It is `"<missing>"` if the list does not start with a label. */
  label: string;
  /** The terms after the label, in order. */
  items: Thing[];
}

/** A link between two Things, such as `(-> is_a square rectangle)`, or a self-loop, such as `(id-> square)`. */
export interface Arrow {
  /** Tells an arrow from an atom or a box. */
  kind: "arrow";
  /** Unique within a result. Its spelling means nothing. */
  id: string;
  /** The arrow's name, or `null` if it has none. */
  label: string | null;
  /** Where the arrow starts. It may be any Thing, even another arrow. */
  from: Thing;
  /** Where the arrow ends. In a self-loop, this is the same object as `from`. */
  to: Thing;
}

/** A term, as plain data. `id` is unique within a result, and the same whenever the same text is parsed. */
export type Thing = Atom | Box | Arrow;

/** The kinds of fault that a DSEL text can have. docs/diagnostics.md has an example of each. */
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

/** A fault in a DSEL text. */
export type Diagnostic = AnyDiagnostic<DiagnosticCode>;

/** The options of `parse`, `createDocument` and `parseStream`. Any limit may be `Infinity`. */
export interface ParseOptions extends Partial<RecoveryOptions> {
  /** `"recover"`, the default, never throws on a string. `"strict"` throws a `ParseError` if there is any error. */
  mode?: "recover" | "strict";
}

/** What `parse` returns. Apart from `spanOf`, it is plain data. */
export interface ParseResult {
  /** The top-level terms, in order. */
  readonly ast: Thing[];
  /** The faults of the text, in source order. */
  readonly diagnostics: Diagnostic[];
  /** True if no diagnostic is an error. */
  readonly ok: boolean;
  /** True if the text is not a valid document but is the start of one: unfinished rather than wrong. */
  readonly incomplete: boolean;
  /**
   * Where a Thing of this result stands in its text. A `<missing>` endpoint has an empty span. Any other object, even
   * a copy of the Thing, is a `RangeError`.
   */
  spanOf(thing: Thing): Span;
}
