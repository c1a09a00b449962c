import { expectString } from "../core/arguments.ts";
import type { Diagnostic as AnyDiagnostic } from "../core/diagnostic.ts";
import { LineIndex } from "../core/position.ts";
import { type RecoveryOptions, resolveRecoveryOptions } from "../sexp/options.ts";
import { type RecoveryCode, toDiagnostic } from "../sexp/plan.ts";
import { readAll, readTree } from "../sexp/reader.ts";
import { type Recovered, recover } from "../sexp/recover.ts";
import { forEachToken } from "../sexp/traverse.ts";
import { D3Builder } from "./d3-builder.ts";
import { COMMENT, tlisp } from "./dialect.ts";
import { type D3Node, makeError, RECOVERY, type Token } from "./nodes.ts";

export interface ParseOptions extends Partial<RecoveryOptions> {
  /** Whether a repaired parenthesis leaves a `€rror` node. Default true. */
  preferErrorNodes?: boolean;
}

export type Diagnostic = AnyDiagnostic<RecoveryCode>;

/** A fault has a node of its own here, so the only reason to give up on a text is memory. */
const DEFAULT_MAX_RECOVERIES = 1_000_000;

const REASONS: Record<RecoveryCode, string> = {
  EXTRA_CLOSE_PAREN: RECOVERY.SPURIOUS_RPAREN,
  MISSING_CLOSE_PAREN: RECOVERY.MISSING_RPAREN,
  RECOVERY_LIMIT: "recovery_limit",
  LIMIT_EXCEEDED: "limit_exceeded",
};

/** Every token but comments. */
export function tokenize(input: string): Token[] {
  expectString("input", input);
  const tokens: Token[] = [];
  forEachToken(readTree(tlisp, new LineIndex(input)), ({ kind, text }, start) => {
    if (kind !== COMMENT) tokens.push({ value: text, i: start });
  });
  return tokens;
}

function resolve(input: string, options: ParseOptions): [LineIndex, RecoveryOptions] {
  expectString("input", input);
  return [new LineIndex(input), resolveRecoveryOptions(options, DEFAULT_MAX_RECOVERIES)];
}

function readRecovered(source: LineIndex, options: RecoveryOptions): Recovered<unknown> {
  return recover(tlisp, readTree(tlisp, source, options), source, options);
}

/** The unbalanced parentheses and passed limits in a text, each with the fix that its layout suggests. */
export function check(input: string, options: Partial<RecoveryOptions> = {}): Diagnostic[] {
  const [source, resolved] = resolve(input, options);
  return readRecovered(source, resolved).findings.map((finding) => toDiagnostic(finding, source));
}

/** Reads S-expressions into the children of one wrapper list. No string makes it throw. */
export function parseToD3(input: string, options: ParseOptions = {}): D3Node {
  const [source, resolved] = resolve(input, options);
  const { recoverParentheses, maxRecoveries } = resolved;
  const withoutErrorNodes = recoverParentheses === "layout" ? "nothing" : "empty list";
  const trace = (options.preferErrorNodes ?? true) ? "error" : withoutErrorNodes;

  // The stack applies the plain rule by itself. Only another rule or a limit needs the syntax tree, which is slower.
  const direct = new D3Builder(trace);
  const isWithinLimits = readAll(tlisp, source, direct, resolved);
  if (isWithinLimits && direct.strayCount + direct.depth <= (recoverParentheses === true ? maxRecoveries : 0)) {
    return direct.finish();
  }

  const { tree, findings, isCutShort } = readRecovered(source, resolved);
  const builder = new D3Builder(trace);
  builder.addTree(tree);
  const root = builder.finish();
  // Whatever `preferErrorNodes` says, a tree that stops early must not pass for a whole one.
  if (isCutShort) {
    const { code, message, start } = findings[findings.length - 1];
    root.children.push(makeError(REASONS[code], { message, offset: start }));
  }
  return root;
}
