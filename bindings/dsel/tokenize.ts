import { expectString } from "../core/arguments.ts";
import { LineIndex, type Span } from "../core/position.ts";
import { readTree } from "../sexp/reader.ts";
import { CLOSE, type Kind, OPEN } from "../sexp/syntax.ts";
import { forEachToken } from "../sexp/traverse.ts";
import { ARROW_HEAD, CODE_FENCE, COMMENT, dsel, LOOP_HEAD } from "./dialect.ts";
import { faultToDiagnostic } from "./fault.ts";
import { ALL_FAULTS, findFaults } from "./faults.ts";
import { labelOf } from "./things.ts";
import type { Diagnostic } from "./types.ts";

export type TokenKind = "(" | ")" | "->" | "id->" | "label" | "comment" | "fence";

export interface Token {
  kind: TokenKind;
  /** As it is spelled. */
  text: string;
  /** For a label, what it says, without backticks or escapes. Otherwise `text`. */
  value: string;
  span: Span;
}

export interface TokenizeResult {
  tokens: Token[];
  /** The faults inside tokens; how the tokens nest is for `parse` to judge. */
  diagnostics: Diagnostic[];
}

const PUBLIC_KINDS = new Map<Kind, TokenKind>([
  [OPEN, "("],
  [CLOSE, ")"],
  [ARROW_HEAD, "->"],
  [LOOP_HEAD, "id->"],
  [COMMENT, "comment"],
  [CODE_FENCE, "fence"],
]);

/** Splits DSEL into tokens, exactly where `parse` does. Only white space lies between them. */
export function tokenize(text: string): TokenizeResult {
  expectString("text", text);
  const source = new LineIndex(text);
  const tree = readTree(dsel, source);
  const tokens: Token[] = [];
  forEachToken(tree, (token, start) => {
    const kind = PUBLIC_KINDS.get(token.kind) ?? "label";
    tokens.push({
      kind,
      text: token.text,
      value: labelOf(token),
      span: source.spanAt(start, start + token.text.length),
    });
  });
  const diagnostics = findFaults(tree, source, ALL_FAULTS)
    .filter(({ code }) => ["UNTERMINATED_LABEL", "UNKNOWN_ESCAPE", "DOUBLE_QUOTES", "CODE_FENCE"].includes(code))
    .map((fault) => faultToDiagnostic(fault, source));
  return { tokens, diagnostics };
}
