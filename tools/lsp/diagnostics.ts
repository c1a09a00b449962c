import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  DiagnosticSeverity,
  type Diagnostic as ProtocolDiagnostic,
  type TextEdit,
} from "vscode-languageserver";
import type { Diagnostic } from "../../bindings/core/diagnostic.ts";
import { applyFixes } from "../../bindings/core/fixes.ts";
import { type OpenDocument, toOffsets } from "./document.ts";

/** More than anyone reads, and VS Code shows no more for one file. */
const MAX_DIAGNOSTICS = 1000;

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.dsel`;

export function listDiagnostics(document: OpenDocument): ProtocolDiagnostic[] {
  return document.diagnostics.slice(0, MAX_DIAGNOSTICS).map((diagnostic) => toProtocol(document, diagnostic));
}

function toProtocol(document: OpenDocument, { code, severity, message, span }: Diagnostic): ProtocolDiagnostic {
  return {
    range: document.rangeOf(toOffsets(span)),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: "dsel",
    message,
  };
}

export function listCodeActions(document: OpenDocument, params: CodeActionParams): CodeAction[] {
  const only = params.context?.only;
  const isWanted = (kind: string): boolean => only?.some((it) => `${kind}.`.startsWith(`${it}.`)) ?? false;
  return [
    ...(!only || isWanted(CodeActionKind.QuickFix) ? quickFixes(document, params) : []),
    ...(isWanted(FIX_ALL) ? fixAll(document) : []),
  ];
}

/** Offers the fixes of whole lines: a fault is often one "(", and the cursor is rarely on it. */
function quickFixes(document: OpenDocument, { range }: CodeActionParams): CodeAction[] {
  const { start, end } = document.rangeOf(document.offsetsOf(range));
  return document.diagnostics
    .filter(({ span }) => span.start.line - 1 <= end.line && span.end.line - 1 >= start.line)
    .slice(0, MAX_DIAGNOSTICS)
    .flatMap((diagnostic) => {
      const { fix } = diagnostic;
      if (!fix) return [];
      const edits = fix.edits.map((edit) => document.editOf(edit));
      const action = makeAction(document, CodeActionKind.QuickFix, fix.title, edits);
      return { ...action, diagnostics: [toProtocol(document, diagnostic)], isPreferred: true };
    });
}

function fixAll(document: OpenDocument): CodeAction[] {
  const edits = document.editsTo(applyFixes(document.text, document.diagnostics));
  return edits.length === 0 ? [] : [makeAction(document, FIX_ALL, "Apply every fix", edits)];
}

function makeAction({ uri }: OpenDocument, kind: CodeActionKind, title: string, edits: TextEdit[]): CodeAction {
  return { title, kind, edit: { changes: { [uri]: edits } } };
}
