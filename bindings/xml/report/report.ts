import { type CommonResult, type Diagnostic, MAX_DIAGNOSTICS, type Severity } from "../../core/diagnostic.ts";
import type { Source } from "../scan/source.ts";
import type { Settings } from "../settings.ts";
import { CATALOGUE, type Code } from "./codes.ts";
import type { Fault } from "./faults.ts";
import { bytesOfDiagnostic, Memory } from "./memory.ts";

/** A diagnostic, with advice that holds whether or not it has a fix. */
export interface Finding extends Diagnostic<Code> {
  suggestion: string;
}

/** What was wrong with a text. The diagnostics are in the order found. */
export interface Summary extends CommonResult<Finding> {
  /** Whether a limit was passed, so that the rest of the input went unread. */
  stopped: boolean;
  repairCount: number;
  /** The codes of the repairs, each once, in the order first seen. */
  repairCodes: Code[];
  /** Whether reading stopped because there were more repairs than `maxRecoveries`. */
  tooManyRepairs: boolean;
  /** How many faults were counted, but found no room in `diagnostics`. */
  unlisted: number;
}

/** A stream without a tree, or a reading that has used up `maxMemory`, lists this many errors and as many warnings. */
const LISTED_IN_LITTLE_MEMORY = 1000;
/** The end of a full list is kept for errors, so that no flood of warnings can hide them. */
const PLACES_FOR_ERRORS = 1000;
/** The very end is kept for the diagnostics that say why reading stopped. */
const PLACES_FOR_STOP = 2;

/** Turns faults into diagnostics as the mode demands, and says when reading must stop. */
export class Report {
  /** Set once a limit is passed. Later faults follow from that, and are not reported. */
  stopped = false;
  readonly memory: Memory;
  readonly #settings: Settings;
  readonly #source: Source;
  readonly #open: { readonly depth: number };
  readonly #diagnostics: Finding[] = [];
  readonly #counts = { error: 0, warning: 0 };
  readonly #repairCodes: Code[] = [];
  #repairCount = 0;
  /** A reading that only weighs counts here the diagnostics that a real one would list. */
  #listed = 0;
  #unlisted = 0;

  constructor(settings: Settings, source: Source, open: { readonly depth: number }) {
    this.#open = open;
    this.#settings = settings;
    this.#source = source;
    this.memory = new Memory(settings.maxMemory, !settings.constantMemory);
  }

  /** Whether no more faults will be listed, however grave. */
  get isFull(): boolean {
    return this.stopped || this.#listed >= MAX_DIAGNOSTICS - PLACES_FOR_STOP;
  }

  add(fault: Fault): void {
    if (this.stopped) return;
    const { code, gravity } = fault;
    const forgiven = gravity === "note" || (gravity === "slip" && this.#settings.mode === "luciform-permissive");
    const severity = forgiven ? "warning" : "error";
    if (forgiven && !this.#settings.warns) return;
    this.#counts[severity]++;
    if (gravity === "limit" || this.#hasRoomFor(severity, fault)) this.#list(fault, severity);
    else this.#unlisted++;

    if (gravity === "limit") this.stopped = true;
    if (gravity === "limit" || gravity === "note") return;
    if (!this.#repairCodes.includes(code)) this.#repairCodes.push(code);
    const { unlisted = 0 } = fault;
    this.#unlisted += unlisted;
    this.#repairCount += 1 + unlisted;
    if (this.#repairCount > this.#settings.maxRecoveries) this.#stopRepairing(fault);
  }

  summarize(): Summary {
    return {
      ok: this.#counts.error === 0 && !this.stopped,
      diagnostics: this.#diagnostics,
      stopped: this.stopped,
      repairCount: this.#repairCount,
      repairCodes: this.#repairCodes,
      tooManyRepairs: this.#repairCount > this.#settings.maxRecoveries,
      unlisted: this.#unlisted,
    };
  }

  #hasRoomFor(severity: Severity, { start }: Fault): boolean {
    // Reading stops only at markup, so faults in text and at the end of the input may come when memory is already full.
    const isTight = this.#settings.constantMemory || !this.memory.hasRoom(start, this.#open.depth);
    if (isTight && this.#counts[severity] > LISTED_IN_LITTLE_MEMORY) return false;
    return this.#listed < MAX_DIAGNOSTICS - (severity === "error" ? PLACES_FOR_STOP : PLACES_FOR_ERRORS);
  }

  #list(fault: Fault, severity: Severity): void {
    const { code, message, fix, suggestion = fix?.title ?? CATALOGUE[code][1] } = fault;
    this.#listed++;
    this.memory.used += bytesOfDiagnostic(fault);
    if (this.#settings.onlyWeighs && fault.gravity !== "limit" && this.#counts[severity] > LISTED_IN_LITTLE_MEMORY) {
      this.#unlisted++;
      return;
    }
    const span = fault.span ?? this.#source.spanAt(fault.start, fault.end);
    const finding: Finding = fix
      ? { code, severity, message, span, suggestion, fix }
      : { code, severity, message, span, suggestion };
    // A name in a message may be a slice that keeps its whole chunk alive. A copy does not.
    this.#diagnostics.push(this.#source.hasForgotten ? structuredClone(finding) : finding);
  }

  #stopRepairing({ start, end, span }: Fault): void {
    this.stopped = true;
    const explain = (code: Code, severity: Severity): void => {
      const message = `${CATALOGUE[code][0]} (maxRecoveries is ${this.#settings.maxRecoveries}).`;
      this.#list({ code, gravity: "limit", message, start, end, span }, severity);
    };
    explain("RECOVERY_ATTEMPTED", "warning");
    // Unread input is an error, even if every fault so far was a warning.
    explain("PARTIAL_PARSE", "error");
  }
}
