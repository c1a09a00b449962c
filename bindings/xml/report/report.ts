import type { Position } from "../../core/position.ts";
import type { Settings } from "../options.ts";
import type { Source } from "../scan/source.ts";
import type { Diagnostic, Location, ParseResult } from "../types.ts";
import { XML_ERROR_MESSAGES, XML_ERROR_SUGGESTIONS } from "./codes.ts";
import type { Fault } from "./faults.ts";
import { DiagnosticManager } from "./manager.ts";

/** Without a tree, memory must not grow with the input, so only this many errors, and as many warnings, are kept. */
const KEPT_WITHOUT_TREE = 1000;

export function toLocation({ line, column, offset }: Position): Location {
  return { line, column, position: offset };
}

/** Turns faults into diagnostics as the mode demands, and says when reading must stop. */
export class Report {
  /** Set once a limit or the recovery cap is passed. Later faults are consequences, and are not reported. */
  stopped = false;
  readonly #manager = new DiagnosticManager();
  readonly #settings: Settings;
  readonly #source: Source;
  readonly #counts = { error: 0, warn: 0 };
  #leftOut = 0;

  constructor(settings: Settings, source: Source) {
    this.#settings = settings;
    this.#source = source;
    this.#manager.setRecoveryCap(settings.maxRecoveries);
  }

  add(fault: Fault): void {
    if (this.stopped) return;
    const { code, gravity } = fault;
    const forgiven = gravity === "note" || (gravity === "slip" && this.#settings.mode === "luciform-permissive");
    const level = forgiven ? "warn" : "error";
    const kept = ++this.#counts[level] <= KEPT_WITHOUT_TREE || this.#settings.buildTree || gravity === "limit";
    if (kept) this.#keep(this.#describe(fault, level));
    else this.#leftOut++;

    if (gravity === "limit") this.stopped = true;
    else if (gravity !== "note") this.#manager.incrementRecovery(code);
    if (this.#manager.isRecoveryCapped()) this.#stopAtCap(fault);
  }

  summarize(): Omit<Required<ParseResult>, "document" | "nodeCount"> {
    const manager = this.#manager;
    if (this.#leftOut > 0) manager.addRecoveryNote(`${this.#leftOut} more diagnostics were counted but not kept.`);
    return {
      success: this.#counts.error === 0 && !this.stopped,
      errors: manager.getErrors(),
      diagnostics: manager.getDiagnostics(),
      recoveryCount: manager.getRecoveryCount(),
      recoveryReport: manager.getRecoveryReport(),
    };
  }

  #keep(diagnostic: Diagnostic): void {
    // A name in a message may be a slice that keeps its whole chunk alive, which a copy does not.
    this.#manager.addDiagnostic(this.#source.hasForgotten ? structuredClone(diagnostic) : diagnostic);
  }

  #describe(fault: Fault, level: Diagnostic["level"]): Diagnostic {
    const { code, message, fix, suggestion = fix?.title ?? XML_ERROR_SUGGESTIONS[code] } = fault;
    const span = fault.span ?? this.#source.spanAt(fault.start, fault.end);
    const diagnostic: Diagnostic = { level, code, message, location: toLocation(span.start), suggestion, span };
    if (fix) diagnostic.fix = fix;
    return diagnostic;
  }

  #stopAtCap({ start, end, span }: Fault): void {
    this.stopped = true;
    for (const code of ["RECOVERY_ATTEMPTED", "PARTIAL_PARSE"] as const) {
      const message = `${XML_ERROR_MESSAGES[code]} (maxRecoveries is ${this.#settings.maxRecoveries}).`;
      this.#manager.addDiagnostic(this.#describe({ code, gravity: "note", message, start, end, span }, "info"));
      this.#manager.addRecoveryNote(message);
    }
  }
}
