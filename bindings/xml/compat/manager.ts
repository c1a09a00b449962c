import type { Location } from "../tree/location.ts";
import { type Diagnostic, type RecoveryReport, toRecoveryReport } from "./result.ts";

/**
 * Collects diagnostics of your own, and counts repairs against an optional cap.
 *
 * @example
 * const manager = new DiagnosticManager();
 * manager.addWarning("EMPTY_ANSWER", "The answer has no text.");
 * manager.hasErrors(); // false
 */
export class DiagnosticManager {
  #diagnostics: Diagnostic[] = [];
  #recoveries = 0;
  #cap = Infinity;
  #codes = new Set<string>();
  #notes: string[] = [];

  /** Adds a diagnostic of any level. */
  addDiagnostic(diagnostic: Diagnostic): void {
    this.#diagnostics.push(diagnostic);
  }

  /** Adds a diagnostic with the level `"error"`. */
  addError(code: string, message: string, location?: Location, suggestion?: string): void {
    this.addDiagnostic({ level: "error", code, message, location, suggestion });
  }

  /** Adds a diagnostic with the level `"warn"`. */
  addWarning(code: string, message: string, location?: Location, suggestion?: string): void {
    this.addDiagnostic({ level: "warn", code, message, location, suggestion });
  }

  /** Adds a diagnostic with the level `"info"`. */
  addInfo(code: string, message: string, location?: Location, suggestion?: string): void {
    this.addDiagnostic({ level: "info", code, message, location, suggestion });
  }

  /** All diagnostics, in the order added. */
  getDiagnostics(): Diagnostic[] {
    return [...this.#diagnostics];
  }

  /** The diagnostics with the level `"error"`. */
  getErrors(): Diagnostic[] {
    return this.#at("error");
  }

  /** The diagnostics with the level `"warn"`. */
  getWarnings(): Diagnostic[] {
    return this.#at("warn");
  }

  /** The diagnostics with the level `"info"`. */
  getInfos(): Diagnostic[] {
    return this.#at("info");
  }

  /** Whether any diagnostic has the level `"error"`. */
  hasErrors(): boolean {
    return this.getErrors().length > 0;
  }

  /** Whether any diagnostic has the level `"warn"`. */
  hasWarnings(): boolean {
    return this.getWarnings().length > 0;
  }

  /** How many diagnostics there are of each level, and how many repairs. */
  getSummary(): { total: number; errors: number; warnings: number; infos: number; recoveries: number } {
    return {
      total: this.#diagnostics.length,
      errors: this.getErrors().length,
      warnings: this.getWarnings().length,
      infos: this.getInfos().length,
      recoveries: this.#recoveries,
    };
  }

  /** Counts one repair, and remembers its code for the report. */
  incrementRecovery(code?: string): void {
    this.#recoveries++;
    if (code !== undefined) this.#codes.add(code);
  }

  /** How many repairs were counted. */
  getRecoveryCount(): number {
    return this.#recoveries;
  }

  /** Sets how many repairs are allowed. Without an argument, it removes the cap. */
  setRecoveryCap(cap?: number): void {
    this.#cap = cap ?? Infinity;
  }

  /** Whether there have been more repairs than the cap. */
  isRecoveryCapped(): boolean {
    return this.#recoveries > this.#cap;
  }

  /** Adds a line to the notes of the report. */
  addRecoveryNote(note: string): void {
    this.#notes.push(note);
  }

  /** A summary of the repairs so far. */
  getRecoveryReport(): RecoveryReport {
    return toRecoveryReport(this.#recoveries, this.isRecoveryCapped(), [...this.#codes], [...this.#notes]);
  }

  /** Forgets everything but the cap. */
  reset(): void {
    this.#diagnostics = [];
    this.#recoveries = 0;
    this.#codes.clear();
    this.#notes = [];
  }

  #at(level: Diagnostic["level"]): Diagnostic[] {
    return this.#diagnostics.filter((diagnostic) => diagnostic.level === level);
  }
}
