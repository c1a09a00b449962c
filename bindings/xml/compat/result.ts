// The result in the shape of @luciformresearch/xmlparser, beside the fields that every format's result has.

import type { Diagnostic as CommonDiagnostic, Fix, Severity } from "../../core/diagnostic.ts";
import type { Span } from "../../core/position.ts";
import type { Reading } from "../read/reader.ts";
import type { Finding } from "../report/report.ts";
import type { XMLDocument } from "../tree/document.ts";
import { type Location, toLocation } from "../tree/location.ts";

/** A fault as `DiagnosticManager` takes it. The parsers give an `XMLDiagnostic`, which has every field. */
export interface Diagnostic {
  /** How grave the fault is. Only the two diagnostics for passing `maxRecoveries` have `"info"`. */
  level: "info" | "warn" | "error";
  /** The kind of fault, one of `XML_ERROR_CODES`. Codes never change, so a program can match on them. */
  code: string;
  /** What is wrong, for a person or a model to read. The wording may change. */
  message: string;
  /** Where the fault starts. */
  location?: Location;
  /** What to do about it. */
  suggestion?: string;
  /** Where the fault starts and ends. */
  span?: Span;
  /** Edits that repair the fault, where there is one obvious way. */
  fix?: Fix;
}

/** A fault that a parser found. It has the fields of every format's diagnostics, and those of `Diagnostic`. */
export interface XMLDiagnostic extends Diagnostic, CommonDiagnostic {
  /** Whether the fault makes the result's `ok` false. */
  severity: Severity;
  /** Where the fault starts and ends. */
  span: Span;
}

/** A summary of the repairs that a text needed. */
export interface RecoveryReport {
  /** How many there were. */
  attempts: number;
  /** Whether `maxRecoveries` was passed, so that the rest of the input went unread. */
  capped: boolean;
  /** Their codes, each once, in the order first seen. */
  codes?: string[];
  /** Says so if reading stopped at `maxRecoveries`, or if there were too many diagnostics to list. */
  notes?: string[];
}

/** A result as it may be made by hand. The parsers give an `XMLResult`, which has every field. */
export interface ParseResult {
  /** No error was found, and all of the input was read. */
  success: boolean;
  /** The tree, whatever `success` is. */
  document?: XMLDocument;
  /** The diagnostics whose level is `"error"`. */
  errors: Diagnostic[];
  /** The faults, in the order found. */
  diagnostics: Diagnostic[];
  /** How many repairs the text needed. */
  recoveryCount: number;
  /** How many nodes the tree has. */
  nodeCount: number;
  /** A summary of the repairs. */
  recoveryReport?: RecoveryReport;
}

/** What `parseXML`, a stream's `end()` and the `Luciform` classes return. */
export interface XMLResult extends Required<ParseResult> {
  /** True if no diagnostic has the severity `"error"`. It always equals `success`. */
  ok: boolean;
  /** The diagnostics whose level is `"error"`. */
  errors: XMLDiagnostic[];
  /** The faults, in the order found. At most a million are listed. */
  diagnostics: XMLDiagnostic[];
}

export function toResult(reading: Reading): XMLResult {
  const { ok, document, nodeCount, repairCount, repairCodes, tooManyRepairs, unlisted } = reading;
  const diagnostics = reading.diagnostics.map(toDiagnostic);
  const notices = tooManyRepairs ? diagnostics.slice(-2) : [];
  for (const notice of notices) notice.level = "info";
  const notes = notices.map(({ message }) => message);
  if (unlisted > 0) notes.push(`${unlisted} more diagnostics were counted but not kept.`);
  return {
    ok,
    success: ok,
    document,
    nodeCount,
    errors: diagnostics.filter(({ level }) => level === "error"),
    diagnostics,
    recoveryCount: repairCount,
    recoveryReport: toRecoveryReport(repairCount, tooManyRepairs, repairCodes, notes),
  };
}

export function toRecoveryReport(attempts: number, capped: boolean, codes: string[], notes: string[]): RecoveryReport {
  return { attempts, capped, codes: codes.length > 0 ? codes : undefined, notes: notes.length > 0 ? notes : undefined };
}

function toDiagnostic({ code, severity, message, span, suggestion, fix }: Finding): XMLDiagnostic {
  const level = severity === "error" ? "error" : "warn";
  const location = toLocation(span.start);
  return fix
    ? { level, severity, code, message, location, suggestion, span, fix }
    : { level, severity, code, message, location, suggestion, span };
}
