import { expectString } from "../core/arguments.ts";
import type { Diagnostic } from "../core/diagnostic.ts";
import { type RepairResult, repairWith } from "../core/guard.ts";
import { parse } from "./parse.ts";
import type { ErrorCode, ParseOptions } from "./types.ts";

/**
 * Applies fixes until none is left. Valid text comes back unchanged, and so does text that the fixes would make worse.
 *
 * @example
 * const { text, remaining } = repair("<Task title=Review>\nRead it.\n");
 * text; // '<Task title="Review">\nRead it.\n</Task>\n'
 * remaining; // []
 */
export function repair(text: string, options: ParseOptions = {}): RepairResult<Diagnostic<ErrorCode>> {
  expectString("text", text);
  return repairWith({ check: (candidate) => parse(candidate, options).diagnostics }, text);
}
