// Reads a text in one of the dialects: lexes it, pairs its brackets, and decides what to repair and what to report.

import type { Fix } from "../../core/diagnostic.ts";
import { once } from "../../core/lazy.ts";
import { MEGABYTE } from "../../core/memory.ts";
import type { LineIndex } from "../../core/position.ts";
import type { Repair } from "../../sexp/brackets.ts";
import { fixFor } from "../../sexp/fix.ts";
import type { Layout } from "../../sexp/layout/beam.ts";
import { planRecovery, tooDeep, tooLarge, tooLong } from "../../sexp/plan.ts";
import { FAULT_BYTES } from "../../sexp/prices.ts";
import { type D3Node, makeList } from "../nodes.ts";
import type { Settings } from "../options.ts";
import { faultTrace, markCutShort, type Reading } from "../reading.ts";
import {
  describeForeign,
  describeMoves,
  describeRepair,
  describeUnclosed,
  type Fault,
  findRunawayString,
} from "./faults.ts";
import { lex, lispGrammar, type Tokens } from "./lexer.ts";
import type { DialectName, LispName } from "./names.ts";
import { pairPlainly } from "./pairing.ts";
import { findOwnSyntax, keepsTokens } from "./safety.ts";
import { buildTree } from "./tree.ts";
import { ITEM_BYTES, weighLayout } from "./weigh.ts";

/** What a token's node takes in memory, with its `meta`, its spelling and its place among its siblings. */
const NODE_BYTES = 240;

const BRACKETS = "()[]{}";
const GUESS = " This is a guess: another repair fits nearly as well.";

export function readDialect(source: LineIndex, dialect: LispName, settings: Settings, needsTree: boolean): Reading {
  lispGrammar.expectLoaded();
  if (source.length > settings.maxLength) return stopped(tooLong(settings), makeList);
  const most = needsTree ? (settings.maxMemory * MEGABYTE) / NODE_BYTES : Infinity;
  return readTokens(lex(source.text, dialect, most), source, dialect, settings, needsTree);
}

export function readTokens(
  tokens: Tokens,
  source: LineIndex,
  dialect: DialectName,
  settings: Settings,
  needsTree: boolean,
): Reading {
  const budget = settings.maxMemory * MEGABYTE;
  const tokenBytes = needsTree ? NODE_BYTES : 0;
  const { repairs: plain, tooDeepAt } = pairPlainly(tokens, settings);
  const spareBytes = budget - tokens.count * tokenBytes - plain.length * FAULT_BYTES;
  if (spareBytes < 0) return stopped(tooLarge(settings), makeList);

  const treeUpTo = (stopAt: number) => (): D3Node => buildTree(tokens, plain, stopAt, faultTrace(settings));
  if (tooDeepAt !== undefined) return stopped(tooDeep(tooDeepAt, settings), treeUpTo(tooDeepAt));
  const isWhole = plain.length <= settings.maxRecoveries;
  const unclosed = describeUnclosed(tokens, source);
  const ownSyntaxAt = findOwnSyntax(tokens, dialect);
  if (ownSyntaxAt !== undefined && isWhole) {
    return unrepaired(unclosed || plain.length > 0 ? [describeForeign(ownSyntaxAt)] : [], treeUpTo(Infinity));
  }
  if (unclosed && isWhole) return stopped(unclosed, treeUpTo(Infinity));

  const weighing = { faults: plain, nesting: settings.nesting };
  const mayWeigh = isWhole && tokens.count * ITEM_BYTES <= spareBytes;
  const layout = once(() => (mayWeigh ? weighLayout(tokens, source, weighing) : undefined));
  const fix = (repairs: readonly Repair[]): Fix => fixFor(repairs, source, BRACKETS);
  // Each repair that is offered, the best first. There is none if the best would change more than brackets.
  const candidates = once((): Fix[] => {
    const { repairs, rivals } = layout() ?? { repairs: [], rivals: [] };
    const [best, ...others] = [repairs, ...rivals].filter((it) => it.length > 0).map(fix);
    const isSafe = ({ edits }: Fix): boolean => keepsTokens(tokens, dialect, edits);
    return repairs.length > 0 && isSafe(best) ? [best, ...others.filter(isSafe)] : [];
  });
  const parts = { tokens, source, settings, layout, fix, candidates };
  return plain.length === 0 ? balanced(parts) : unbalanced(parts, plain);
}

interface Parts {
  tokens: Tokens;
  source: LineIndex;
  settings: Settings;
  layout(): Layout | undefined;
  fix(repairs: readonly Repair[]): Fix;
  candidates(): Fix[];
}

function balanced({ tokens, source, settings, layout, fix, candidates }: Parts): Reading {
  const moves = (): Fix[] => (settings.nesting ? candidates() : []);
  return {
    findings: () => describeMoves(layout()?.repairs ?? [], source, moves().length > 0 ? fix : undefined),
    tree: () => buildTree(tokens, [], Infinity, faultTrace(settings)),
    candidates: moves,
    isSure: () => moves().length === 0 || layout()?.isSure === true,
  };
}

function unbalanced({ tokens, source, settings, layout, fix, candidates }: Parts, plain: Repair[]): Reading {
  const hasFix = (): boolean => candidates().length > 0;
  const isSure = once(() => hasFix() && layout()?.isSure === true && findRunawayString(tokens) === undefined);
  const report = (fault: Repair, findRemedy: () => Repair[]): Fault => {
    const isPlaced = settings.recoverParentheses === "layout" && layout() !== undefined;
    const finding = describeRepair(fault, source, isPlaced);
    const remedy = hasFix() ? findRemedy() : [];
    if (remedy.length === 0) return finding;
    return { ...finding, message: finding.message + (isPlaced && !isSure() ? GUESS : ""), findFix: () => fix(remedy) };
  };
  const findLayout = (): Repair[] => layout()?.repairs ?? plain;
  const { repairs, stopAt, findings } = planRecovery({ plain, findLayout, report }, settings);
  const isCutShort = stopAt < Infinity;
  return {
    findings: () => findings,
    tree() {
      const root = buildTree(tokens, repairs, stopAt, faultTrace(settings));
      if (isCutShort) markCutShort(root, findings[findings.length - 1]);
      return root;
    },
    candidates: () => (isCutShort ? [] : candidates()),
    isSure: () => !isCutShort && isSure(),
  };
}

function unrepaired(findings: Fault[], tree: () => D3Node): Reading {
  return { findings: () => findings, tree, candidates: () => [], isSure: () => findings.length === 0 };
}

/** A reading that `fault` ends. */
function stopped(fault: Fault, buildRoot: () => D3Node): Reading {
  return unrepaired([fault], () => {
    const root = buildRoot();
    markCutShort(root, fault);
    return root;
  });
}
