import { expectObject, expectString } from "../core/arguments.ts";
import { MAX_DIAGNOSTICS } from "../core/diagnostic.ts";
import { type RepairResult, repairWith } from "../core/guard.ts";
import { LineIndex } from "../core/position.ts";
import { readWithin } from "../sexp/recover.ts";
import { dsel } from "./dialect.ts";
import { resolveOptions } from "./options.ts";
import { LISTS_HELD, REPAIR_PRICES } from "./prices.ts";
import { Snapshot } from "./result.ts";
import type { Diagnostic, ParseOptions, Thing } from "./types.ts";

/** The limits of `parse`. Here the default of `maxRecoveries` is a million. */
export type RepairOptions = Omit<ParseOptions, "mode" | "recoverParentheses">;

/** What DSEL's `repair` returns. */
export interface Repaired extends RepairResult<Diagnostic> {
  /** False if a parenthesis was placed or removed where another choice was nearly as good. */
  sure: boolean;
}

const isAboutParenthesis = ({ code }: Diagnostic): boolean => code.endsWith("_CLOSE_PAREN");

/** Parentheses wait until the tokens are right: the ")" after a `"quoted ; phrase"` only looks like part of a comment. */
function nextToFix(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  const others = diagnostics.filter((diagnostic) => diagnostic.fix && !isAboutParenthesis(diagnostic));
  return others.length > 0 ? others : diagnostics;
}

/**
 * Applies every fix, and those that they reveal. Parentheses go where indentation and arity say. Text without
 * diagnostics comes back as it is, and so does text that the fixes would leave with more errors.
 *
 * @example
 * repair('(-> "big square" shape\n(-> a b)').text; // "(-> `big square` shape)\n(-> a b)"
 */
export function repair(text: string, options: RepairOptions = {}): Repaired {
  expectString("text", text);
  expectObject("options", options);
  const maxRecoveries = options.maxRecoveries ?? MAX_DIAGNOSTICS;
  const resolved = resolveOptions({ ...options, maxRecoveries, mode: "recover", recoverParentheses: "layout" });
  let sure = true;
  const check = (version: string): Diagnostic[] => {
    const written = readWithin<Thing>(dsel, new LineIndex(version), resolved, REPAIR_PRICES);
    const snapshot = new Snapshot({ ...written, spareBytes: written.spareBytes / LISTS_HELD }, resolved);
    const diagnostics = snapshot.listDiagnostics();
    if (nextToFix(diagnostics) === diagnostics) sure &&= snapshot.isSure();
    return diagnostics;
  };
  const result = repairWith({ check, nextToFix }, text);
  return { ...result, sure: sure || result.text === text };
}
