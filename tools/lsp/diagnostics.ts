import { DiagnosticSeverity, type Diagnostic as ProtocolDiagnostic } from "vscode-languageserver";
import type { Diagnostic } from "../../bindings/core/diagnostic.ts";
import { type OpenDocument, toOffsets } from "./document.ts";

/** More than anyone reads, and VS Code shows no more for one file. */
const MAX_PUBLISHED = 1000;

export function listDiagnostics(document: OpenDocument): ProtocolDiagnostic[] {
  return document.diagnostics.slice(0, MAX_PUBLISHED).map((diagnostic) => toProtocol(document, diagnostic));
}

export function toProtocol(document: OpenDocument, { code, severity, message, span }: Diagnostic): ProtocolDiagnostic {
  return {
    range: document.rangeOf(toOffsets(span)),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: "dsel",
    message,
  };
}
