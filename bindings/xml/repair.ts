// Checking and repairing a whole text. Unlike a stream, these can read it twice, and so find out how it was meant.

import { expectString } from "../core/arguments.ts";
import type { FileEncoding } from "../core/decode.ts";
import { bySourceOrder, type Diagnostic, isError } from "../core/diagnostic.ts";
import { type RepairResult, repairWith } from "../core/guard.ts";
import type { ParserOptions } from "./options.ts";
import { readWhole } from "./read/stream.ts";
import { isWellFormed } from "./read/well-formed.ts";
import { resolveOptions, type Settings } from "./settings.ts";

/** One pass fixes a million faults at most, and takes seconds to do so. A text with more than this is refused. */
const MAX_REPAIRS = 4_000_000;

/**
 * Applies fixes until none is left. Well-formed XML comes back unchanged, and so does a text that is past a limit, or
 * that the fixes would give more errors. Diagnostics are in source order.
 *
 * @example
 * repair("<a>R&D<b>").text; // "<a>R&amp;D<b></b></a>"
 */
export function repair(text: string, options: ParserOptions = {}): RepairResult {
  expectString("text", text);
  const settings = { ...resolveOptions(options), maxRecoveries: options.maxRecoveries ?? MAX_REPAIRS };
  return repairWith({ check: (current) => check(current, settings).diagnostics, isValid: isWellFormed }, text);
}

/** The faults of a text in source order, and the settings under which it was found to be meant. */
export interface Checked {
  diagnostics: Diagnostic[];
  settings: Settings;
}

/**
 * A tag between backticks is usually prose, but two backticks may also stand around a real tag by chance. So a text
 * that has errors is also read as plain XML, and that reading counts if it has fewer. `file` says how it was saved.
 */
export function check(text: string, settings: Settings, file?: FileEncoding): Checked {
  const usual = checkUnder(settings, text, file);
  const errorCount = usual.diagnostics.filter(isError).length;
  if (errorCount === 0 || settings.mode === "strict") return usual;
  if (isWellFormed(text)) return checkUnder({ ...settings, codeSpans: false, plainInstructions: true }, text, file);
  if (!settings.codeSpans || !text.includes(">`")) return usual;
  const plain = checkUnder({ ...settings, codeSpans: false }, text, file);
  return plain.diagnostics.filter(isError).length < errorCount ? plain : usual;
}

function checkUnder(settings: Settings, text: string, file: FileEncoding | undefined): Checked {
  const reading = readWhole(text, { ...settings, buildTree: false, constantMemory: false }, undefined, file);
  // Fixes for the first part of a text cannot be checked against the rest.
  const diagnostics = reading.diagnostics.map(
    ({ code, severity, message, span, fix }): Diagnostic =>
      fix && !reading.stopped ? { code, severity, message, span, fix } : { code, severity, message, span },
  );
  return { diagnostics: diagnostics.sort(bySourceOrder), settings };
}
