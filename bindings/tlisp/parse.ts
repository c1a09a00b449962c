import { expectString } from "../core/arguments.ts";
import type { Diagnostic as AnyDiagnostic } from "../core/diagnostic.ts";
import type { MemoryOptions } from "../core/memory.ts";
import { LineIndex } from "../core/position.ts";
import { type RecoveryOptions, resolveRecoveryOptions } from "../sexp/options.ts";
import { type RecoveryCode, toDiagnostic } from "../sexp/plan.ts";
import { addPrices, CHECK_PRICES, type Prices, pricesPerToken, SPELLING_BYTES } from "../sexp/prices.ts";
import { readAll } from "../sexp/reader.ts";
import { type Recovered, readWithin, recover } from "../sexp/recover.ts";
import { scanTokens } from "../sexp/scan.ts";
import { expectToFit, spareBytes } from "../sexp/weigh.ts";
import { D3_PRICES, D3Builder, type FaultTrace } from "./d3-builder.ts";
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

const TOKEN_PRICES: Prices = { ...pricesPerToken(60), comment: 0, spelling: SPELLING_BYTES };
const REPAIRED_D3_PRICES = addPrices(CHECK_PRICES, D3_PRICES);

/** Every token but comments. It throws a `RangeError` if they would not fit in `maxMemory`. */
export function tokenize(input: string, options?: MemoryOptions): Token[] {
  expectString("input", input);
  expectToFit(tlisp, input, TOKEN_PRICES, options);
  const tokens: Token[] = [];
  scanTokens(tlisp, input, (kind, start, end) => {
    if (kind !== COMMENT) tokens.push({ value: input.slice(start, end), i: start });
  });
  return tokens;
}

function resolve(input: string, options: ParseOptions): [LineIndex, RecoveryOptions] {
  expectString("input", input);
  return [new LineIndex(input), resolveRecoveryOptions(options, DEFAULT_MAX_RECOVERIES)];
}

function readRecovered(source: LineIndex, options: RecoveryOptions, prices = CHECK_PRICES): Recovered<unknown> {
  return recover(tlisp, readWithin(tlisp, source, options, prices), options);
}

/** The unbalanced parentheses and passed limits in a text, each with the fix that its layout suggests. */
export function check(input: string, options: Partial<RecoveryOptions> = {}): Diagnostic[] {
  const [source, resolved] = resolve(input, options);
  return readRecovered(source, resolved).findings.map((finding) => toDiagnostic(finding, source));
}

/** Reads S-expressions into the children of one wrapper list. No string makes it throw. */
export function parseToD3(input: string, options: ParseOptions = {}): D3Node {
  const [source, resolved] = resolve(input, options);
  const { recoverParentheses } = resolved;
  const withoutErrorNodes = recoverParentheses === "layout" ? "nothing" : "empty list";
  const trace = (options.preferErrorNodes ?? true) ? "error" : withoutErrorNodes;

  const direct = readDirectly(source, resolved, trace);
  if (direct) return direct;

  const { tree, findings, isCutShort } = readRecovered(source, resolved, REPAIRED_D3_PRICES);
  const builder = new D3Builder(trace);
  builder.addTree(tree, input);
  const root = builder.finish();
  // Whatever `preferErrorNodes` says, a tree that stops early must not pass for a whole one.
  if (isCutShort) {
    const { code, message, start } = findings[findings.length - 1];
    root.children.push(makeError(REASONS[code], { message, offset: start }));
  }
  return root;
}

/** The stack applies the plain rule by itself. Only another rule or a limit needs the syntax tree, which is slower. */
function readDirectly(source: LineIndex, options: RecoveryOptions, trace: FaultTrace): D3Node | undefined {
  if (source.length > options.maxLength || spareBytes(tlisp, source, D3_PRICES, options) < 0) return undefined;
  const builder = new D3Builder(trace);
  if (!readAll(tlisp, source, builder, options)) return undefined;
  const allowed = options.recoverParentheses === true ? options.maxRecoveries : 0;
  return builder.strayCount + builder.depth <= allowed ? builder.finish() : undefined;
}
