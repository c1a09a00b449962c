// Applies the recovery options to a syntax tree: what to keep of it, and what to say about its parentheses and size.

import type { Diagnostic, Fix } from "../core/diagnostic.ts";
import { once, withLazyFields } from "../core/lazy.ts";
import { spanIn, type TextSource } from "../core/position.ts";
import type { Dialect } from "./dialect.ts";
import { layoutRepairs } from "./layout/search.ts";
import type { RecoveryOptions } from "./options.ts";
import { assignRepairs, fixFor, plainRepairs, type Repair, rebuild } from "./repair.ts";
import { isToken, Mark, Run } from "./syntax.ts";
import { traverse } from "./traverse.ts";

export type RecoveryCode = "EXTRA_CLOSE_PAREN" | "MISSING_CLOSE_PAREN" | "RECOVERY_LIMIT" | "LIMIT_EXCEEDED";

/** An error whose fix is worked out only when it is wanted, since that takes a pass over the text. */
export interface Finding {
  code: RecoveryCode;
  message: string;
  start: number;
  end: number;
  findFix?: () => Fix;
}

export interface Recovered<Meaning> {
  tree: Run<Meaning>;
  /** In source order. */
  findings: Finding[];
  /** Whether the tree ends before the text does. */
  isCutShort: boolean;
}

/** What a stream has already passed on: the tree is then only the latest part of the text. */
export interface StreamContext {
  recoveriesUsed: number;
  /** A Thing that has been yielded cannot be taken back, so layout is weighed only in the last part. */
  isLast: boolean;
}

const WHOLE_TEXT: StreamContext = { recoveriesUsed: 0, isLast: true };

export function recover<Meaning>(
  dialect: Dialect,
  tree: Run<Meaning>,
  source: TextSource,
  options: RecoveryOptions,
  context = WHOLE_TEXT,
): Recovered<Meaning> {
  if (source.length > options.maxLength) return { tree: new Run([]), findings: [tooLong(options)], isCutShort: true };
  if (tree.depth <= options.maxDepth) return balance(dialect, tree, source, options, context);

  const finding = tooDeep(tree, options);
  const recovered = balance(dialect, rebuild(dialect, tree, [], finding.start), source, options, context);
  return recovered.isCutShort
    ? recovered
    : { ...recovered, findings: [...recovered.findings, finding], isCutShort: true };
}

function balance<Meaning>(
  dialect: Dialect,
  wholeTree: Run<Meaning>,
  source: TextSource,
  { recoverParentheses, maxRecoveries }: RecoveryOptions,
  { recoveriesUsed, isLast }: StreamContext,
): Recovered<Meaning> {
  if (!(wholeTree.marks & Mark.unmatched)) return { tree: wholeTree, findings: [], isCutShort: false };

  // A fresh parse stops reading at the stray ")" that is one too many, so nothing after it may count here either.
  const allowed = maxRecoveries - recoveriesUsed;
  let tree = wholeTree;
  let plain = plainRepairs(tree);
  if (plain.length > allowed && plain[allowed].action === "drop") {
    plain = plain.slice(0, allowed + 1);
    tree = rebuild(dialect, tree, [], plain[allowed].offset + 1);
  }

  const findLayout = (): Repair[] => (isLast ? layoutRepairs(dialect, tree, source, plain) : plain);
  const repairs = recoverParentheses === "layout" ? findLayout() : plain;
  const known = isLast ? source : undefined;
  const assigned = once(() => assignRepairs(plain, findLayout()));
  const report = (repair: Repair, index: number): Finding =>
    unmatched(repair, () => fixFor(recoverParentheses === "layout" ? [repair] : assigned()[index], known));

  if (recoverParentheses === false) {
    return { tree: rebuild(dialect, tree, [], plain[0].culprit), findings: [report(plain[0], 0)], isCutShort: true };
  }
  if (repairs.length <= allowed) {
    const repaired = repairs === plain ? tree : rebuild(dialect, tree, repairs, Infinity);
    return { tree: repaired, findings: repairs.map(report), isCutShort: false };
  }
  const made = repairs.slice(0, allowed);
  const stopAt = repairs[allowed].culprit;
  const findings = [...made.map(report), tooManyRepairs(stopAt, maxRecoveries)];
  return { tree: rebuild(dialect, tree, made, stopAt), findings, isCutShort: true };
}

function unmatched({ action, culprit }: Repair, findFix: () => Fix): Finding {
  const place = { start: culprit, end: culprit + 1, findFix };
  return action === "insert"
    ? { code: "MISSING_CLOSE_PAREN", message: 'A "(" is never closed. Add the missing ")".', ...place }
    : { code: "EXTRA_CLOSE_PAREN", message: 'There is one ")" too many. Remove it, or add a "(".', ...place };
}

function tooManyRepairs(start: number, maxRecoveries: number): Finding {
  const message =
    `Reading stopped here, after ${maxRecoveries} unbalanced parentheses. ` +
    "Fix those, or raise maxRecoveries to read on.";
  return { code: "RECOVERY_LIMIT", message, start, end: start + 1 };
}

function tooLong({ maxLength }: RecoveryOptions): Finding {
  const message = `The text is longer than ${maxLength} characters, so it was not read. Split it, or raise maxLength.`;
  return { code: "LIMIT_EXCEEDED", message, start: 0, end: 0 };
}

function tooDeep(tree: Run, { maxDepth }: RecoveryOptions): Finding {
  // Follows the first path that is too deep down to the "(" that passes the limit.
  let depth = 0;
  let start = 0;
  traverse(tree, {
    wants: (node) => depth <= maxDepth && !isToken(node) && depth + node.depth > maxDepth,
    enter(_list, listStart) {
      depth++;
      start = listStart;
    },
  });
  const message = `Reading stopped here, more than ${maxDepth} parentheses deep. Flatten the text, or raise maxDepth.`;
  return { code: "LIMIT_EXCEEDED", message, start, end: start + 1 };
}

/** With `defersFix`, `fix` is a getter, so that a caller who never reads it never pays for it. */
export function toDiagnostic(finding: Finding, source: TextSource, defersFix = false): Diagnostic<RecoveryCode> {
  const { code, message, start, end, findFix } = finding;
  const diagnostic: Diagnostic<RecoveryCode> = { code, severity: "error", message, span: spanIn(source, start, end) };
  if (!findFix) return diagnostic;
  return defersFix ? withLazyFields(diagnostic, { fix: once(findFix) }) : { ...diagnostic, fix: findFix() };
}
