import type { Span } from "./position.ts";

export type Severity = "error" | "warning";

/** Replaces the text between two offsets. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** A repair. Its edits do not overlap, and their offsets all refer to the text that was parsed. */
export interface Fix {
  title: string;
  edits: TextEdit[];
}

/** A fault in a text. Match on `code`, which is stable; `message` is for people. */
export interface Diagnostic<Code extends string = string> {
  code: Code;
  severity: Severity;
  message: string;
  span: Span;
  fix?: Fix;
}

export function isError(diagnostic: { severity: Severity }): boolean {
  return diagnostic.severity === "error";
}
