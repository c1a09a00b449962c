// Quick fixes and "fix all". Each has passed the same guard as the library's `repair`.

import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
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
/** Room for the choices at one fault, however long the text is. */
const MIN_QUICK_FIXES = 3;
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

function quickFixes(document: OpenDocument, params: CodeActionParams, client: Client): CodeAction[] {
  const limit = Math.min(MAX_QUICK_FIXES, Math.ceil(GUARD_BUDGET / (document.text.length + 1)));
  return listOffers(document, fixableAt(document, params).slice(0, limit))
    .slice(0, Math.max(limit, MIN_QUICK_FIXES))
    .filter(({ fix }) => isSafe(document, fix))
    .map(({ diagnostic, fix, isPreferred }) => ({
      ...makeAction(document, CodeActionKind.QuickFix, fix.title, editsOf(document, fix)),
      diagnostics: [toProtocol(document, diagnostic)],
      ...(client.takesPreferred && isPreferred && { isPreferred }),
    }));
}

interface Offer {
  diagnostic: Diagnostic;
  fix: Fix;
  /** An editor may apply a preferred fix without showing it. */
  isPreferred: boolean;
}

function listOffers(document: OpenDocument, fixable: Fixable[]): Offer[] {
  const { language, support, options } = document.format;
  if (!language.isDialect || fixable.length === 0) {
    const isPreferred = document.mayBeRewritten;
    return fixable.map((diagnostic) => ({ diagnostic, fix: diagnostic.fix, isPreferred }));
  }
  const { sure, candidates = [] } = support.repair(document.text, options);
  return fixable.flatMap((diagnostic) => {
    // The fix of a warning changes a program that is valid.
    const isPreferred = sure === true && isError(diagnostic) && document.mayBeRewritten;
    const fixes = sure ? [diagnostic.fix] : listChoices(document, diagnostic.fix, candidates);
    return fixes.map((fix) => ({ diagnostic, fix, isPreferred }));
  });
}

type Fixable = Diagnostic & { fix: Fix };

/** Those on the range's lines, nearest first. A fault is often one "(", and the cursor is rarely on it. */
function fixableAt(document: OpenDocument, { range }: CodeActionParams): Fixable[] {
  const offsets = document.offsetsOf(range);
  const { start, end } = document.rangeOf(offsets);
  const distance = ({ span }: Diagnostic): number =>
    Math.max(0, span.start.offset - offsets.end, offsets.start - span.end.offset);
  return document.diagnostics
    .filter((diagnostic): diagnostic is Fixable => diagnostic.fix !== undefined)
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
  const { text, sure, candidates } = support.repair(document.text, { ...options, nesting: false });
  if (language.isDialect && !sure) return [];
  // Edits of single brackets leave the cursor and the marks where they are.
  const edits = candidates?.[0] ? editsOf(document, candidates[0]) : document.editsTo(text);
  return edits.length === 0 ? [] : [makeAction(document, FIX_ALL, "Apply every fix", edits)];
}

const editsOf = (document: OpenDocument, { edits }: Fix): TextEdit[] => edits.map((edit) => document.editOf(edit));

function makeAction({ uri }: OpenDocument, kind: CodeActionKind, title: string, edits: TextEdit[]): CodeAction {
  return { title, kind, edit: { changes: { [uri]: edits } } };
}
