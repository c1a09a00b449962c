// The guard that every repair passes. It leaves valid text alone, and refuses a result with more errors than its input.

import { type Diagnostic, isError } from "./diagnostic.ts";
import { applyFixes } from "./fixes.ts";

/** What the guard needs to know about a format. */
export interface Judge<Fault extends Diagnostic = Diagnostic> {
  check(text: string): Fault[];
  /** For a format that can report faults in a text that its standard accepts. */
  isValid?(text: string): boolean;
  /** For a format in which some fixes must wait for others. Picks the ones to apply now. */
  nextToFix?(diagnostics: readonly Fault[]): readonly Fault[];
}

/** What `repair` returns. */
export interface RepairResult<Fault extends Diagnostic = Diagnostic> {
  /** The repaired text. It is the input itself if that is valid, or if the fixes would have made it worse. */
  text: string;
  /** The faults of the input. */
  diagnostics: Fault[];
  /** The faults that are left in `text`. */
  remaining: Fault[];
}

/** One fix can reveal the next, and fixes that overlap take turns. Real texts settle within a few passes. */
const MAX_PASSES = 20;

const countErrors = (diagnostics: readonly Diagnostic[]): number => diagnostics.filter(isError).length;

/**
 * Applies fixes until none is left, so that repairing the result again changes nothing. If that point is never reached,
 * or the text then has more errors than at first, the input comes back as it was.
 */
export function repairWith<Fault extends Diagnostic>(judge: Judge<Fault>, input: string): RepairResult<Fault> {
  const diagnostics = judge.check(input);
  let text = input;
  let remaining = diagnostics;
  for (let pass = 0; pass <= MAX_PASSES; pass++) {
    const fixed = applyFixes(text, judge.nextToFix?.(remaining) ?? remaining);
    if (fixed === text || judge.isValid?.(text)) {
      if (countErrors(remaining) <= countErrors(diagnostics)) return { text, diagnostics, remaining };
      break;
    }
    text = fixed;
    remaining = judge.check(text);
  }
  return { text: input, diagnostics, remaining: diagnostics };
}

/** Whether a text that has these diagnostics may be changed to `fixed`. This is the same guard, for a single fix. */
export function passesGuard(judge: Judge, text: string, diagnostics: readonly Diagnostic[], fixed: string): boolean {
  if (diagnostics.length === 0 || judge.isValid?.(text)) return false;
  return countErrors(judge.check(fixed)) <= countErrors(diagnostics);
}
