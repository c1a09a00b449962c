// What is wrong with a reply. Each fault is thrown, or listed both as a warning's text and as a diagnostic.

import { bySourceOrder, type Diagnostic, MAX_DIAGNOSTICS, type Severity } from "../../core/diagnostic.ts";
import { LineIndex, type OffsetRange } from "../../core/position.ts";
import { XMLStructureError } from "../errors.ts";
import type { ExtractCode } from "../types.ts";

/** The end of a full list is kept for errors, so that no flood of warnings can hide them. */
const PLACES_FOR_ERRORS = 1000;

export class Findings {
  ok = true;
  readonly warnings: string[] = [];
  readonly #diagnostics: Diagnostic<ExtractCode>[] = [];
  readonly #lines: LineIndex;
  readonly #strict: boolean;
  readonly #recover: boolean;
  #isComplete = true;

  constructor(text: string, { strict, recover }: { strict: boolean; recover: boolean }) {
    this.#lines = new LineIndex(text);
    this.#strict = strict;
    this.#recover = recover;
  }

  get diagnostics(): Diagnostic<ExtractCode>[] {
    return this.#diagnostics.sort(bySourceOrder);
  }

  /** Something that does not make a value doubtful. It throws only under `strict`, and is worded only if there is room. */
  warn(code: ExtractCode, describe: () => string, range: OffsetRange): void {
    if (this.#strict) this.fail(code, `Strict mode error: ${describe()}`, range);
    else if (this.#admits("warning")) this.#list(code, "warning", describe(), range);
  }

  /** A configured tag that is missing or repeated. It throws unless `recover` is set. */
  fail(code: ExtractCode, message: string, range: OffsetRange): void {
    if (!this.#recover) throw new XMLStructureError(message, this.#lines.spanAt(range.start, range.end));
    if (this.#admits("error")) this.#list(code, "error", message, range);
  }

  /** A fault in the markup that `recover` has read past. */
  addRepair(diagnostic: Diagnostic<ExtractCode>): void {
    if (!this.#admits("error")) return;
    const { line, column } = diagnostic.span.start;
    this.warnings.push(`Line ${line}, column ${column}: ${diagnostic.message}`);
    this.#diagnostics.push(diagnostic);
  }

  /** Notes that there are errors which could not be listed. */
  omitErrors(): void {
    this.#isComplete = false;
  }

  /** Call after the last fault. If any was left out, the last place in the list says so. */
  finish(): void {
    if (this.#isComplete) return;
    const { length } = this.#lines;
    const message = `The text has too many faults to list, so only ${this.warnings.length} of them are.`;
    this.#list("TOO_MANY_FAULTS", "warning", message, { start: length, end: length });
  }

  #list(code: ExtractCode, severity: Severity, message: string, { start, end }: OffsetRange): void {
    this.warnings.push(message);
    this.#diagnostics.push({ code, severity, message, span: this.#lines.spanAt(start, end) });
  }

  #admits(severity: Severity): boolean {
    if (severity === "error") this.ok = false;
    const hasRoom = this.warnings.length < MAX_DIAGNOSTICS - (severity === "error" ? 1 : PLACES_FOR_ERRORS);
    this.#isComplete &&= hasRoom;
    return hasRoom;
  }
}
