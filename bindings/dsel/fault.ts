import type { Fix, Severity } from "../core/diagnostic.ts";
import { spanIn, type TextSource } from "../core/position.ts";
import type { Diagnostic, DiagnosticCode } from "./types.ts";

/** A diagnostic that has offsets, but no lines and columns yet. */
export interface Fault {
  code: DiagnosticCode;
  message: string;
  start: number;
  end: number;
  fix?: Fix;
  /** Whether more text could make it go away. */
  isUnfinished?: boolean;
}

const WARNINGS: ReadonlySet<DiagnosticCode> = new Set([
  "UNKNOWN_ESCAPE",
  "DOUBLE_QUOTES",
  "PARENTHESES_IN_LABEL",
  "CODE_FENCE",
]);

export const severityOf = (code: DiagnosticCode): Severity => (WARNINGS.has(code) ? "warning" : "error");

export function faultToDiagnostic({ code, message, start, end, fix }: Fault, source: TextSource): Diagnostic {
  const severity = severityOf(code);
  const span = spanIn(source, start, end);
  return fix ? { code, severity, message, span, fix } : { code, severity, message, span };
}

export const replacing = (title: string, start: number, end: number, text: string): Fix => ({
  title,
  edits: [{ start, end, text }],
});
