import { expectObject, expectString } from "../core/arguments.ts";
import { MAX_DIAGNOSTICS } from "../core/diagnostic.ts";
import { type RepairResult, repairWith } from "../core/guard.ts";
import { resolveOptions } from "./options.ts";
import { readSnapshot } from "./parse.ts";
import type { Diagnostic, ParseOptions } from "./types.ts";

/** The limits of `parse`. A repair makes as many recoveries as the text needs, unless `maxRecoveries` is given. */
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
  const check = (version: string): Diagnostic[] => {
    const snapshot = readSnapshot(version, resolved);
    const { diagnostics } = snapshot.toResult();
    return diagnostics;
  };
  const result = repairWith({ check, nextToFix }, text);
  return { ...result, sure: true };
}
