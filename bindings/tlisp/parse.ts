import { expectString } from "../core/arguments.ts";
import type { Diagnostic as AnyDiagnostic } from "../core/diagnostic.ts";
import { LineIndex } from "../core/position.ts";
import { type RecoveryOptions, resolveRecoveryOptions } from "../sexp/options.ts";
import { readTree } from "../sexp/reader.ts";
import { type Recovered, type RecoveryCode, recover, toDiagnostic } from "../sexp/recover.ts";
import { CLOSE, isTerm, isToken } from "../sexp/syntax.ts";
import { forEachToken, traverse } from "../sexp/traverse.ts";
import { COMMENT, tlisp } from "./dialect.ts";
import { type D3Node, LIST_NAME, makeError, makeList, RECOVERY, type Token } from "./nodes.ts";

export interface ParseOptions extends Partial<RecoveryOptions> {
  /** Whether a repaired parenthesis leaves a `€rror` node. Default true. */
  preferErrorNodes?: boolean;
}

export type Diagnostic = AnyDiagnostic<RecoveryCode>;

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

function read(input: string, options: ParseOptions): Recovered<unknown> & { source: LineIndex } {
  expectString("input", input);
  // A fault has a node of its own here, so there is no reason to give up on a text by default.
  const resolved = resolveRecoveryOptions(options, Infinity);
  const source = new LineIndex(input);
  return { ...recover(tlisp, readTree(tlisp, source, resolved), source, resolved), source };
}

/** The unbalanced parentheses and passed limits in a text, each with the fix that its layout suggests. */
export function check(input: string, options: Partial<RecoveryOptions> = {}): Diagnostic[] {
  const { findings, source } = read(input, options);
  return findings.map((finding) => toDiagnostic(finding, source));
}

/** Reads S-expressions into the children of one wrapper list. No string makes it throw. */
export function parseToD3(input: string, options: ParseOptions = {}): D3Node {
  const { tree, findings, isCutShort } = read(input, options);
  const { preferErrorNodes = true, recoverParentheses } = options;

  // Children gather on one stack, so that each list gets an array of just the right length.
  const nodes: D3Node[] = [];
  const bases: number[] = [];
  traverse(tree, {
    wants: () => true,
    enter(node, start) {
      if (!isToken(node)) bases.push(nodes.length);
      else if (isTerm(node))
        nodes.push({ name: node.text, children: [], meta: { token: { value: node.text, i: start } } });
      else if (node.kind === CLOSE) {
        const meta = { token: { value: ")", i: start } };
        if (preferErrorNodes) nodes.push(makeError(RECOVERY.SPURIOUS_RPAREN, meta));
        else if (recoverParentheses !== "layout") nodes.push(makeList([], meta));
      }
    },
    leave(list, start) {
      if (!list.isClosed && preferErrorNodes) nodes.push(makeError(RECOVERY.MISSING_RPAREN));
      const children = nodes.splice(bases.pop() as number);
      nodes.push({ name: LIST_NAME, children, meta: { token: { value: "(", i: start } } });
    },
  });

  // Whatever `preferErrorNodes` says, a tree that stops early must not pass for a whole one.
  if (isCutShort) {
    const { code, message, start } = findings[findings.length - 1];
    nodes.push(makeError(REASONS[code], { message, offset: start }));
  }
  return makeList(nodes);
}
