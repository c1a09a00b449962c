// What plain tLisp and the dialects each make of a text. The public functions are built on this.

import type { Diagnostic as AnyDiagnostic, Fix } from "../core/diagnostic.ts";
import type { Finding, RecoveryCode } from "../sexp/plan.ts";
import { type D3Node, makeError, RECOVERY } from "./nodes.ts";
import type { Settings } from "./options.ts";

/** The codes that tLisp shares with DSEL, and its own. */
export type LispCode =
  | RecoveryCode
  | "MISSING_OPEN_PAREN"
  | "MISMATCHED_CLOSE_PAREN"
  | "UNCLOSED_STRING"
  | "UNCLOSED_COMMENT"
  | "SUSPECT_NESTING"
  | "FOREIGN_SYNTAX";

/** A fault in a Lisp text. */
export type Diagnostic = AnyDiagnostic<LispCode>;

export interface Reading {
  /** In source order. */
  findings(): Finding<LispCode>[];
  tree(): D3Node;
  /** Under `"layout"`: the whole repair, if there is one, and then any that are nearly as good. */
  candidates(): Fix[];
  /** False if the text has a fault whose repair is a guess, or that has none. */
  isSure(): boolean;
}

/** What a bracket without a partner leaves in the tree. An unclosed list is marked only by `"error"`. */
export type FaultTrace = "error" | "empty list" | "nothing";

export function faultTrace({ preferErrorNodes, recoverParentheses }: Settings): FaultTrace {
  return preferErrorNodes ? "error" : recoverParentheses === "layout" ? "nothing" : "empty list";
}

/** Whatever `preferErrorNodes` says, a tree that stops early must not pass for a whole one. */
export function markCutShort(root: D3Node, { code, message, start }: Finding<LispCode>): void {
  const reasons: Partial<Record<typeof code, string>> = {
    EXTRA_CLOSE_PAREN: RECOVERY.SPURIOUS_RPAREN,
    MISSING_CLOSE_PAREN: RECOVERY.MISSING_RPAREN,
  };
  root.children.push(makeError(reasons[code] ?? code.toLowerCase(), { message, offset: start }));
}
