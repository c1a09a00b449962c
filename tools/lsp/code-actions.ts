// Quick fixes and "fix all". Each has passed the same guard as the library's `repair`.

import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Range,
  type TextEdit,
} from "vscode-languageserver";
import { type Diagnostic, type Fix, isError } from "../../bindings/core/diagnostic.ts";
import { applyEdits } from "../../bindings/core/fixes.ts";
import { passesGuard } from "../../bindings/core/guard.ts";
import { toProtocol } from "./diagnostics.ts";
import { canBeSent, type OpenDocument } from "./document.ts";
import { listChoices } from "./guesses.ts";
import type { Client } from "./settings.ts";

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.dsel`;
/** For a client that takes only commands. Its arguments are a document's `{ uri, version }` and the edits. */
export const APPLY_FIX = "dsel.applyFix";

/** More than a menu shows. */
const MAX_QUICK_FIXES = 30;
/** The guard reads the whole text again for each fix, so a long text gets fewer: about this many characters' worth. */
const GUARD_BUDGET = 2_000_000;

export function listCodeActions(
  document: OpenDocument,
  params: CodeActionParams,
  client: Client,
): (CodeAction | Command)[] {
  const only = params.context?.only;
  const isWanted = (kind: string): boolean => only?.some((it) => `${kind}.`.startsWith(`${it}.`)) ?? false;
  const actions = [
    ...(!only || isWanted(CodeActionKind.QuickFix) ? quickFixes(document, params, client) : []),
    ...(isWanted(FIX_ALL) ? fixAll(document) : []),
  ];
  if (client.takesCodeActions) return actions;
  if (!client.appliesEdits) return [];
  const { uri, version } = document;
  return actions.map(({ title, edit }) => ({
    title,
    command: APPLY_FIX,
    arguments: [{ uri, version }, edit?.changes?.[uri]],
  }));
}

/** A fix for the menu. */
interface Offer {
  diagnostic: Diagnostic;
  fix: Fix;
  /** An editor may apply a preferred fix without showing it. */
  isPreferred: boolean;
}

function quickFixes(document: OpenDocument, { range }: CodeActionParams, client: Client): CodeAction[] {
  const limit = Math.min(MAX_QUICK_FIXES, Math.ceil(GUARD_BUDGET / (document.text.length + 1)));
  const offers = document.format.language.isDialect
    ? offersInDialect(document, range, limit)
    : fixableAt(document, document.diagnostics, range, limit);
  const mayPrefer = client.takesPreferred && offers.length > 0 && document.mayBeRewritten;
  return offers
    .filter(({ fix }) => isSafe(document, fix))
    .map(({ diagnostic, fix, isPreferred }) => ({
      ...makeAction(document, CodeActionKind.QuickFix, fix.title, editsOf(document, fix)),
      diagnostics: [toProtocol(document, diagnostic)],
      ...(mayPrefer && isPreferred && { isPreferred }),
    }));
}

function offersInDialect(document: OpenDocument, range: Range, limit: number): Offer[] {
  if (diagnosticsAt(document, document.diagnostics, range).length === 0) return [];
  // `nesting` gives a warning of suspect nesting its fix. In a text with errors, it would also re-nest the parts that
  // are only oddly indented.
  const nesting = !document.diagnostics.some(isError);
  const { support, options } = document.format;
  const { diagnostics, sure = false, candidates = [] } = support.repair(document.text, { ...options, nesting });
  const isPreferred = sure && !nesting;
  return fixableAt(document, diagnostics, range, limit).flatMap(({ diagnostic, fix }) => {
    const choices = sure ? [fix] : listChoices(document, fix, candidates);
    return choices.map((choice) => ({ diagnostic, fix: choice, isPreferred }));
  });
}

function fixableAt(document: OpenDocument, diagnostics: Diagnostic[], range: Range, limit: number): Offer[] {
  return diagnosticsAt(document, diagnostics, range)
    .flatMap((diagnostic) => (diagnostic.fix ? { diagnostic, fix: diagnostic.fix, isPreferred: true } : []))
    .slice(0, limit);
}

/** Those on the range's lines, nearest first. A fault is often one "(", and the cursor is rarely on it. */
function diagnosticsAt(document: OpenDocument, diagnostics: Diagnostic[], range: Range): Diagnostic[] {
  const offsets = document.offsetsOf(range);
  const { start, end } = document.rangeOf(offsets);
  const distance = ({ span }: Diagnostic): number =>
    Math.max(0, span.start.offset - offsets.end, offsets.start - span.end.offset);
  return diagnostics
    .filter(({ span }) => span.start.line - 1 <= end.line && span.end.line - 1 >= start.line)
    .sort((a, b) => distance(a) - distance(b));
}

function isSafe({ text, diagnostics, format }: OpenDocument, { edits }: Fix): boolean {
  const check = (fixed: string): Diagnostic[] => format.support.read(fixed, format.options).diagnostics;
  return (
    edits.every((edit) => canBeSent(edit.text)) && passesGuard({ check }, text, diagnostics, applyEdits(text, edits))
  );
}

/** Editors run this on saving, unseen, so it makes no change that `dsel fix --write` would not make. */
function fixAll(document: OpenDocument): CodeAction[] {
  if (!document.mayBeRewritten) return [];
  const { language, support, options } = document.format;
  const { text, sure, candidates } = support.repair(document.text, options);
  if (language.isDialect && !sure) return [];
  // Edits of single brackets leave the cursor and the marks where they are.
  const edits = candidates?.[0] ? editsOf(document, candidates[0]) : document.editsTo(text);
  return edits.length === 0 ? [] : [makeAction(document, FIX_ALL, "Apply every fix", edits)];
}

const editsOf = (document: OpenDocument, { edits }: Fix): TextEdit[] => edits.map((edit) => document.editOf(edit));

function makeAction({ uri }: OpenDocument, kind: CodeActionKind, title: string, edits: TextEdit[]): CodeAction {
  return { title, kind, edit: { changes: { [uri]: edits } } };
}
