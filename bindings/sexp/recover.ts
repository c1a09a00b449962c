// Applies the recovery options to a syntax tree: what to keep of it, and what to say about its parentheses and size.

import { once } from "../core/lazy.ts";
import type { OffsetRange, TextSource } from "../core/position.ts";
import type { Repair } from "./brackets.ts";
import type { Dialect } from "./dialect.ts";
import { fixFor } from "./fix.ts";
import type { Layout } from "./layout/beam.ts";
import { RuleScorer } from "./layout/rules.ts";
import { searchLayout } from "./layout/search.ts";
import { listSteps } from "./layout/steps.ts";
import type { RecoveryOptions } from "./options.ts";
import { type Finding, planRecovery, tooDeep, tooLarge, tooLong } from "./plan.ts";
import type { Prices } from "./prices.ts";
import { readTree } from "./reader.ts";
import { plainRepairs, rebuild } from "./repair.ts";
import { isToken, Mark, Run } from "./syntax.ts";
import { forEachToken, traverse } from "./traverse.ts";
import { spareBytes } from "./weigh.ts";

/** A text's syntax tree as it was written, before any repair. */
export interface Written<Meaning> {
  /** Empty if the text was too long or too large to read. */
  tree: Run<Meaning>;
  source: TextSource;
  /** What is left of `maxMemory` for repairs and diagnostics. It is negative if the text was too large. */
  spareBytes: number;
}

export interface Recovered<Meaning> {
  tree: Run<Meaning>;
  /** In source order. */
  findings: Finding[];
  /** Whether the tree ends before the text does. */
  isCutShort: boolean;
  /** False if the text is unbalanced, and another repair is nearly as good as the one that the fixes make. */
  isSure(): boolean;
}

/** What a stream has already passed on: the tree is then only the latest part of the text. */
export interface StreamContext {
  recoveriesUsed: number;
  /** A Thing that has been yielded cannot be taken back, so layout is weighed only in the last part. */
  isLast: boolean;
}

const WHOLE_TEXT: StreamContext = { recoveriesUsed: 0, isLast: true };

const always = (): boolean => true;

/** What the layout search keeps for each token. */
const STEP_BYTES = 128;

/** Reads a whole text, unless it is too long, or too large at these prices. */
export function readWithin<Meaning>(
  dialect: Dialect,
  source: TextSource,
  options: RecoveryOptions,
  prices: Prices,
): Written<Meaning> {
  dialect.grammar.expectLoaded();
  const spare = source.length > options.maxLength ? -1 : spareBytes(dialect, source, prices, options);
  return { tree: spare < 0 ? new Run([]) : readTree(dialect, source, options), source, spareBytes: spare };
}

export function recover<Meaning>(
  dialect: Dialect,
  written: Written<Meaning>,
  options: RecoveryOptions,
  context = WHOLE_TEXT,
): Recovered<Meaning> {
  const { tree, source } = written;
  if (written.spareBytes < 0) {
    const refusal = source.length > options.maxLength ? tooLong(options) : tooLarge(options);
    return { tree, findings: [refusal], isCutShort: true, isSure: always };
  }
  if (tree.depth <= options.maxDepth) return balance(dialect, written, options, context);

  const finding = tooDeep(findTooDeep(tree, options.maxDepth), options);
  const shallow = { ...written, tree: rebuild(dialect, tree, [], finding.start) };
  const recovered = balance(dialect, shallow, options, context);
  return recovered.isCutShort
    ? recovered
    : { ...recovered, findings: [...recovered.findings, finding], isCutShort: true };
}

function balance<Meaning>(
  dialect: Dialect,
  { tree: wholeTree, source, spareBytes }: Written<Meaning>,
  options: RecoveryOptions,
  { recoveriesUsed, isLast }: StreamContext,
): Recovered<Meaning> {
  if (!(wholeTree.marks & Mark.unmatched)) return { tree: wholeTree, findings: [], isCutShort: false, isSure: always };

  const allowed = options.maxRecoveries - recoveriesUsed;
  let tree = wholeTree;
  let plain = plainRepairs(tree, allowed + 1);
  // A fresh parse stops reading at the stray ")" that is one too many, so nothing after it may count here either.
  if (plain[allowed]?.action === "drop") tree = rebuild(dialect, tree, [], plain[allowed].offset + 1);
  else if (plain.length > allowed) plain = plainRepairs(tree, Infinity);

  const range = rangeInDoubt(plain);
  const hasRoom = hasAtMostTokens(tree, range, spareBytes / STEP_BYTES);
  const layout = once(() => weighLayout(dialect, tree, source, range));
  const findLayout = (): Repair[] => (isLast && hasRoom ? layout().repairs : plain);
  const report = (fault: Repair, findRemedy: () => Repair[]): Finding => {
    const { code, message } = fault.action === "insert" ? MISSING : EXTRA;
    const start = fault.culprit;
    if (!hasRoom) return { code, message: message + NO_ROOM, start, end: start + 1 };
    return { code, message, start, end: start + 1, findFix: () => fixFor(findRemedy(), isLast ? source : undefined) };
  };
  const { repairs, stopAt, findings } = planRecovery({ plain, findLayout, report }, options, recoveriesUsed);
  return {
    tree: repairs === plain ? tree : rebuild(dialect, tree, repairs, stopAt),
    findings,
    isCutShort: stopAt < Infinity,
    isSure: () => hasRoom && layout().isSure,
  };
}

const MISSING = { code: "MISSING_CLOSE_PAREN", message: 'A "(" is never closed. Add the missing ")".' } as const;
const EXTRA = { code: "EXTRA_CLOSE_PAREN", message: 'There is one ")" too many. Remove it, or add a "(".' } as const;
const NO_ROOM = " To find the place from the layout of so large a text, raise maxMemory.";

/** A surplus ")" shows only later, so it may be anywhere before its stray. A missing one is after its "(". */
export function rangeInDoubt(plain: readonly Repair[]): OffsetRange {
  const [first, last] = [plain[0], plain[plain.length - 1]];
  return {
    start: first.action === "insert" ? first.culprit : 0,
    end: last.action === "drop" ? last.offset + 1 : Infinity,
  };
}

function hasAtMostTokens(tree: Run, range: OffsetRange, most: number): boolean {
  if (Math.min(range.end, tree.width) - range.start <= most) return true;
  let count = 0;
  forEachToken(tree, () => count++, range);
  return count <= most;
}

function weighLayout(dialect: Dialect, tree: Run, source: TextSource, range: OffsetRange): Layout {
  const { steps, end } = listSteps(tree, source, range.start, range.end);
  return searchLayout(new RuleScorer(dialect), steps, end);
}

/** Follows the first path that is too deep down to the "(" that passes the limit. */
function findTooDeep(tree: Run, maxDepth: number): number {
  let depth = 0;
  let start = 0;
  traverse(tree, {
    wants: (node) => depth <= maxDepth && !isToken(node) && depth + node.depth > maxDepth,
    enter(_list, listStart) {
      depth++;
      start = listStart;
    },
  });
  return start;
}
