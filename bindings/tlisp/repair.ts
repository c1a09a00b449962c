import { expectObject } from "../core/arguments.ts";
import type { Fix, TextEdit } from "../core/diagnostic.ts";
import { applyEdits } from "../core/fixes.ts";
import type { RepairResult } from "../core/guard.ts";
import { once, withLazyFields } from "../core/lazy.ts";
import type { RepairOptions } from "./options.ts";
import { check, listDiagnostics, read, resolve } from "./parse.ts";
import { readPlainByHabits } from "./plain.ts";
import type { Diagnostic } from "./reading.ts";

/** What tLisp's `repair` returns. */
export interface Repaired extends RepairResult<Diagnostic> {
  /** The changes that turn the input into `text`, in order. Each adds, removes or replaces one bracket. */
  edits: TextEdit[];
  /** False if another repair is nearly as good, or if the text has a fault that was not repaired. */
  sure: boolean;
  /** The repair that was made, if any. It is followed by up to two that are nearly as good. */
  candidates: Fix[];
}

/**
 * Balances the brackets of a text, and changes nothing else. They go where the indentation says. Without `nesting`,
 * a balanced text comes back as it is.
 *
 * @example
 * const { text, sure } = repair("(let [a (inc 1]\n  a)", { dialect: "clojure" });
 * text; // "(let [a (inc 1)]\n  a)"
 */
export function repair(input: string, options: RepairOptions = {}): Repaired {
  expectObject("options", options);
  const [source, settings] = resolve(input, { ...options, recoverParentheses: "layout" });
  const reading =
    settings.dialect === "plain" ? readPlainByHabits(source, settings) : read(source, settings, "diagnostics");
  const diagnostics = listDiagnostics(reading, source);
  const candidates = reading.candidates();
  const edits = candidates[0]?.edits ?? [];
  const text = applyEdits(input, edits);
  // Reading the result would double the time, so that waits until it is asked for.
  const remaining = once(() => (edits.length > 0 ? check(text, settings) : diagnostics));
  return withLazyFields({ text, edits, sure: reading.isSure(), diagnostics, candidates }, { remaining });
}
