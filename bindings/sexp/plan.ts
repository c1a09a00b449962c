// Applies the recovery options to a text's unbalanced brackets: which repairs to make, where to stop, and what to report.

import type { Diagnostic, Fix, Severity } from "../core/diagnostic.ts";
import { once, withLazyFields } from "../core/lazy.ts";
import { describeTooLarge } from "../core/memory.ts";
import { spanIn, type TextSource } from "../core/position.ts";
import type { Repair } from "./brackets.ts";
import type { RecoveryOptions } from "./options.ts";

export type RecoveryCode = "EXTRA_CLOSE_PAREN" | "MISSING_CLOSE_PAREN" | "RECOVERY_LIMIT" | "LIMIT_EXCEEDED";

/** A fault whose fix is worked out only when it is wanted, since that takes a pass over the text. */
export interface Finding<Code extends string = RecoveryCode> {
  code: Code | RecoveryCode;
  /** An error, unless this says otherwise. */
  severity?: Severity;
  message: string;
  start: number;
  end: number;
  findFix?: () => Fix;
}

/** A text whose brackets do not balance. */
export interface Imbalance<Code extends string> {
  /** The repairs of the plain rule, which drops each stray closer and closes each open list as late as it can. */
  plain: Repair[];
  /** The repairs that the layout suggests. */
  findLayout(): Repair[];
  /** Describes a fault. Its remedy is the share of the layout's repairs that its fix should make. */
  report(fault: Repair, findRemedy: () => Repair[]): Finding<Code>;
}

export interface Plan<Code extends string> {
  repairs: Repair[];
  /** Only the top-level items that are complete before this offset are kept. */
  stopAt: number;
  /** In source order. */
  findings: Finding<Code>[];
}

/** `recoveriesUsed` is for a stream, whose earlier parts have used up some of `maxRecoveries`. */
export function planRecovery<Code extends string>(
  { plain, findLayout, report }: Imbalance<Code>,
  { recoverParentheses, maxRecoveries }: RecoveryOptions,
  recoveriesUsed = 0,
): Plan<Code> {
  const followsLayout = recoverParentheses === "layout";
  const repairs = followsLayout ? findLayout() : plain;
  const assigned = once(() => assignRepairs(plain, findLayout()));
  const describe = (fault: Repair, index: number): Finding<Code> =>
    report(fault, () => (followsLayout ? [fault] : assigned()[index]));

  if (recoverParentheses === false) return { repairs: [], stopAt: plain[0].culprit, findings: [describe(plain[0], 0)] };
  const allowed = maxRecoveries - recoveriesUsed;
  if (repairs.length <= allowed) return { repairs, stopAt: Infinity, findings: repairs.map(describe) };
  const made = repairs.slice(0, allowed);
  const stopAt = repairs[allowed].culprit;
  return { repairs: made, stopAt, findings: [...made.map(describe), tooManyRepairs(stopAt, maxRecoveries)] };
}

/**
 * Shares the layout's repairs out among the plain ones, which are what the diagnostics report. Each gets the repair of
 * its own culprit if there is one, else the next of its kind; any that are left go to the last.
 */
function assignRepairs(plain: readonly Repair[], layout: readonly Repair[]): Repair[][] {
  // Closers of several kinds must be inserted in order, which only a single fix can promise.
  if (layout.some(({ pair }) => pair !== layout[0].pair) || layout.length < plain.length) {
    return plain.map((_, index) => (index === 0 ? [...layout] : []));
  }
  const unclaimed = new Map(layout.map((repair) => [repair.culprit, repair]));
  const own = plain.map(({ culprit }) => {
    const repair = unclaimed.get(culprit);
    unclaimed.delete(culprit);
    return repair;
  });
  const rest = [...unclaimed.values()].reverse();
  const insertions = rest.filter(({ action }) => action === "insert");
  const others = rest.filter(({ action }) => action !== "insert");
  const assigned = plain.map(({ action }, index) => {
    const repair = own[index] ?? (action === "insert" ? insertions : others).pop();
    return repair ? [repair] : [];
  });
  const last = assigned.length - 1;
  assigned[last] = assigned[last].concat(insertions, others);
  return assigned;
}

function tooManyRepairs(start: number, maxRecoveries: number): Finding<never> {
  const message =
    `Reading stopped here, after ${maxRecoveries} unbalanced parentheses. ` +
    "Fix those, or raise maxRecoveries to read on.";
  return { code: "RECOVERY_LIMIT", message, start, end: start + 1 };
}

export function tooLong({ maxLength }: RecoveryOptions): Finding<never> {
  const message = `The text is longer than ${maxLength} characters, so it was not read. Split it, or raise maxLength.`;
  return { code: "LIMIT_EXCEEDED", message, start: 0, end: 0 };
}

export function tooLarge({ maxMemory }: Pick<RecoveryOptions, "maxMemory">): Finding<never> {
  return { code: "LIMIT_EXCEEDED", message: describeTooLarge(maxMemory), start: 0, end: 0 };
}

/** `start` is the offset of the opener that passes the limit. */
export function tooDeep(start: number, { maxDepth }: RecoveryOptions): Finding<never> {
  const message = `Reading stopped here, more than ${maxDepth} parentheses deep. Flatten the text, or raise maxDepth.`;
  return { code: "LIMIT_EXCEEDED", message, start, end: start + 1 };
}

/** With `defersFix`, `fix` is a getter, so that a caller who never reads it never pays for it. */
export function toDiagnostic<Code extends string>(
  { code, severity = "error", message, start, end, findFix }: Finding<Code>,
  source: TextSource,
  defersFix = false,
): Diagnostic<Code | RecoveryCode> {
  const diagnostic = { code, severity, message, span: spanIn(source, start, end) };
  if (!findFix) return diagnostic;
  return defersFix ? withLazyFields(diagnostic, { fix: once(findFix) }) : { ...diagnostic, fix: findFix() };
}
