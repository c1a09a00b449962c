import type { Span } from "./position.ts";

/** An error makes a result's `ok` false. A warning does not. */
export type Severity = "error" | "warning";

/** Replaces the text between two offsets. */
export interface TextEdit {
  /** The offset of the first character to replace, in UTF-16 units from 0. */
  start: number;
  /** The offset just after the last one. In an insertion it equals `start`. */
  end: number;
  /** What to put there. In a deletion it is empty. */
  text: string;
}

/** A change that mends one fault. */
export interface Fix {
  /** What the change does, short enough for an editor's menu. */
  title: string;
  /** They do not overlap, and their offsets all refer to the text that was parsed. */
  edits: TextEdit[];
}

/** A fault in a text. */
export interface Diagnostic<Code extends string = string> {
  /** The kind of fault. Codes never change, so a program can match on them. */
  code: Code;
  /** Whether the fault makes the result's `ok` false. */
  severity: Severity;
  /** What is wrong and what to do about it, for a person or a model to read. The wording may change. */
  message: string;
  /** Where the fault is. */
  span: Span;
  /** How to mend it. There is none where a fix would be a guess. */
  fix?: Fix;
}

/** The fields that the parse result of every format has. */
export interface CommonResult<Fault extends Diagnostic = Diagnostic> {
  /** True if no diagnostic is an error. */
  readonly ok: boolean;
  /** The faults in the text. */
  readonly diagnostics: Fault[];
}

/** No result lists more faults than this. A long text can hold so many that their diagnostics would not fit in memory. */
export const MAX_DIAGNOSTICS = 1_000_000;

export function isError(diagnostic: { severity: Severity }): boolean {
  return diagnostic.severity === "error";
}

/** Sorts diagnostics into source order. */
export function bySourceOrder(a: { span: Span }, b: { span: Span }): number {
  return a.span.start.offset - b.span.start.offset;
}
