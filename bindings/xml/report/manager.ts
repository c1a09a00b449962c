import type { Diagnostic, Location, RecoveryReport } from "../types.ts";

/** Collects diagnostics, and counts repairs against an optional cap. */
export class DiagnosticManager {
  #diagnostics: Diagnostic[] = [];
  #recoveries = 0;
  #cap = Infinity;
  #codes = new Set<string>();
  #notes: string[] = [];

  addDiagnostic(diagnostic: Diagnostic): void {
    this.#diagnostics.push(diagnostic);
  }

  addError(code: string, message: string, location?: Location, suggestion?: string): void {
    this.addDiagnostic({ level: "error", code, message, location, suggestion });
  }

  addWarning(code: string, message: string, location?: Location, suggestion?: string): void {
    this.addDiagnostic({ level: "warn", code, message, location, suggestion });
  }

  addInfo(code: string, message: string, location?: Location, suggestion?: string): void {
    this.addDiagnostic({ level: "info", code, message, location, suggestion });
  }

  getDiagnostics(): Diagnostic[] {
    return [...this.#diagnostics];
  }

  getErrors(): Diagnostic[] {
    return this.#at("error");
  }

  getWarnings(): Diagnostic[] {
    return this.#at("warn");
  }

  getInfos(): Diagnostic[] {
    return this.#at("info");
  }

  hasErrors(): boolean {
    return this.getErrors().length > 0;
  }

  hasWarnings(): boolean {
    return this.getWarnings().length > 0;
  }

  getSummary(): { total: number; errors: number; warnings: number; infos: number; recoveries: number } {
    return {
      total: this.#diagnostics.length,
      errors: this.getErrors().length,
      warnings: this.getWarnings().length,
      infos: this.getInfos().length,
      recoveries: this.#recoveries,
    };
  }

  incrementRecovery(code?: string): void {
    this.#recoveries++;
    if (code !== undefined) this.#codes.add(code);
  }

  getRecoveryCount(): number {
    return this.#recoveries;
  }

  setRecoveryCap(cap?: number): void {
    this.#cap = cap ?? Infinity;
  }

  /** Whether there have been more repairs than the cap. */
  isRecoveryCapped(): boolean {
    return this.#recoveries > this.#cap;
  }

  addRecoveryNote(note: string): void {
    this.#notes.push(note);
  }

  getRecoveryReport(): RecoveryReport {
    return {
      attempts: this.#recoveries,
      capped: this.isRecoveryCapped(),
      codes: this.#codes.size > 0 ? [...this.#codes] : undefined,
      notes: this.#notes.length > 0 ? [...this.#notes] : undefined,
    };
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
