// Applies the recovery options to a syntax tree: what to keep of it, and what to say about its parentheses and size.

import { once } from "../core/lazy.ts";
import type { TextSource } from "../core/position.ts";
import type { Repair } from "./brackets.ts";
import type { Dialect } from "./dialect.ts";
import { fixFor } from "./fix.ts";
import type { Layout } from "./layout/beam.ts";
import { RuleScorer } from "./layout/rules.ts";
import { searchLayout } from "./layout/search.ts";
import { listSteps } from "./layout/steps.ts";
import type { RecoveryOptions } from "./options.ts";
import { type Finding, planRecovery, tooDeep, tooLong } from "./plan.ts";
import { plainRepairs, rebuild } from "./repair.ts";
import { isToken, Mark, Run } from "./syntax.ts";
import { traverse } from "./traverse.ts";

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

export function recover<Meaning>(
  dialect: Dialect,
  tree: Run<Meaning>,
  source: TextSource,
  options: RecoveryOptions,
  context = WHOLE_TEXT,
): Recovered<Meaning> {
  if (source.length > options.maxLength) {
    return { tree: new Run([]), findings: [tooLong(options)], isCutShort: true, isSure: always };
  }
  if (tree.depth <= options.maxDepth) return balance(dialect, tree, source, options, context);

  const finding = tooDeep(findTooDeep(tree, options.maxDepth), options);
  const recovered = balance(dialect, rebuild(dialect, tree, [], finding.start), source, options, context);
  return recovered.isCutShort
    ? recovered
    : { ...recovered, findings: [...recovered.findings, finding], isCutShort: true };
}

function balance<Meaning>(
  dialect: Dialect,
  wholeTree: Run<Meaning>,
  source: TextSource,
  options: RecoveryOptions,
  { recoveriesUsed, isLast }: StreamContext,
): Recovered<Meaning> {
  if (!(wholeTree.marks & Mark.unmatched)) return { tree: wholeTree, findings: [], isCutShort: false, isSure: always };

  // A fresh parse stops reading at the stray ")" that is one too many, so nothing after it may count here either.
  const allowed = options.maxRecoveries - recoveriesUsed;
  let tree = wholeTree;
  let plain = plainRepairs(tree);
  if (plain.length > allowed && plain[allowed].action === "drop") {
    plain = plain.slice(0, allowed + 1);
    tree = rebuild(dialect, tree, [], plain[allowed].offset + 1);
  }

  const layout = once(() => weighLayout(dialect, tree, source, plain));
  const findLayout = (): Repair[] => (isLast ? layout().repairs : plain);
  const report = (fault: Repair, findRemedy: () => Repair[]): Finding => ({
    ...(fault.action === "insert" ? MISSING : EXTRA),
    start: fault.culprit,
    end: fault.culprit + 1,
    findFix: () => fixFor(findRemedy(), isLast ? source : undefined),
  });
  const { repairs, stopAt, findings } = planRecovery({ plain, findLayout, report }, options, recoveriesUsed);
  return {
    tree: repairs === plain ? tree : rebuild(dialect, tree, repairs, stopAt),
    findings,
    isCutShort: stopAt < Infinity,
    isSure: () => layout().isSure,
  };
}

const MISSING = { code: "MISSING_CLOSE_PAREN", message: 'A "(" is never closed. Add the missing ")".' } as const;
const EXTRA = { code: "EXTRA_CLOSE_PAREN", message: 'There is one ")" too many. Remove it, or add a "(".' } as const;

function weighLayout(dialect: Dialect, tree: Run, source: TextSource, plain: readonly Repair[]): Layout {
  // A surplus ")" shows only later, so it may be anywhere before its stray; a missing one is after its "(".
  const [first, last] = [plain[0], plain[plain.length - 1]];
  const from = first.action === "insert" ? first.culprit : 0;
  const { steps, end } = listSteps(tree, source, from, last.action === "drop" ? last.offset + 1 : Infinity);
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
