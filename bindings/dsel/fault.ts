import type { Fix } from "../core/diagnostic.ts";
import { spanIn, type TextSource } from "../core/position.ts";
import type { Diagnostic, DiagnosticCode } from "./types.ts";

/** A diagnostic that has offsets, but no lines and columns yet. */
export interface Fault {
  code: DiagnosticCode;
  message: string;
  start: number;
  end: number;
  fix?: Fix;
  /** For a code that is usually an error's. */
  isWarning?: boolean;
  /** Whether more text could make it go away. */
  isUnfinished?: boolean;
}

const WARNINGS: ReadonlySet<DiagnosticCode> = new Set([
  "UNKNOWN_ESCAPE",
  "DOUBLE_QUOTES",
  "PARENTHESES_IN_LABEL",
  "CODE_FENCE",
]);

export const isErrorFault = ({ code, isWarning }: Fault): boolean => !isWarning && !WARNINGS.has(code);

export function faultToDiagnostic(fault: Fault, source: TextSource): Diagnostic {
  const { code, message, start, end, fix } = fault;
  const severity = isErrorFault(fault) ? "error" : "warning";
  const span = spanIn(source, start, end);
  return fix ? { code, severity, message, span, fix } : { code, severity, message, span };
}

export const replacing = (title: string, start: number, end: number, text: string): Fix => ({
  title,
  edits: [{ start, end, text }],
});
