// The whole public API of `tree-sitter-dsel/tlisp`. `ready.ts` is the same, with `init` already awaited.

import { expectString } from "../core/arguments.ts";
import { CST_PRICES } from "../sexp/prices.ts";
import { expectToFit } from "../sexp/weigh.ts";
import { type CstNode, type CstOptions, listCstNodes } from "../wasm/cst.ts";
import { queries as embeddedQueries } from "../wasm/generated/tlisp.ts";
import type { Language } from "../wasm/host.ts";
import { grammar, tlisp } from "./dialect.ts";
import { lispGrammar } from "./dialects/lexer.ts";
import { toHeadLabeled } from "./head-labeled.ts";
import { ERROR_NAME, LIST_NAME, makeAtom, makeError, makeList, RECOVERY, SENTINEL } from "./nodes.ts";
import { check, parse, parseToD3 } from "./parse.ts";
import { d3ToString, toSource } from "./print.ts";
import { repair } from "./repair.ts";
import { tokenize } from "./tokenize.ts";
import { validateD3 } from "./validate.ts";
import { visit } from "./visit.ts";

export { applyFixes } from "../core/fixes.ts";
export type { CstNode, CstOptions } from "../wasm/cst.ts";
export type { Highlight } from "../wasm/highlight.ts";
export type { DialectName } from "./dialects/names.ts";
export type { HeadLabelOptions } from "./head-labeled.ts";
export { highlight } from "./highlight.ts";
export type { D3Meta, D3Node, Token } from "./nodes.ts";
export type { CheckOptions, DialectOptions, ParseOptions, RepairOptions } from "./options.ts";
export type { ParseResult } from "./parse.ts";
export type { PrintOptions } from "./print.ts";
export type { Diagnostic } from "./reading.ts";
export type { Repaired } from "./repair.ts";
export type { Validation } from "./validate.ts";
export {
  check,
  d3ToString,
  ERROR_NAME,
  LIST_NAME,
  makeAtom,
  makeError,
  makeList,
  parse,
  parseToD3,
  RECOVERY,
  repair,
  SENTINEL,
  toHeadLabeled,
  tokenize,
  toSource,
  validateD3,
  visit,
};

/** Loads the parser. The ES module has done so already; under `require` or `/deferred`, await it once. Idempotent. */
export async function init(): Promise<void> {
  await Promise.all([grammar.load(), lispGrammar.load()]);
}

/** The loaded grammar, for a web-tree-sitter `Parser` or `Query` of your own. */
export function getLanguage(): Language {
  return grammar.language;
}

/** The sources of the Tree-sitter queries. */
export const queries: {
  /** Captures each token for colouring. */
  readonly highlights: string;
} = embeddedQueries;

/** Tree-sitter's own tree, ERROR and MISSING nodes included, in document order. */
export function parseCst(text: string, options?: CstOptions): CstNode[] {
  expectString("text", text);
  expectToFit(tlisp, text, CST_PRICES, options);
  return listCstNodes(grammar, text, options);
}

/** The main functions and the constants as one object, which is how the `tlisp` package gives them. */
export default {
  init,
  tokenize,
  parse,
  parseToD3,
  check,
  repair,
  d3ToString,
  toSource,
  validateD3,
  visit,
  toHeadLabeled,
  makeList,
  makeAtom,
  makeError,
  ERROR_NAME,
  LIST_NAME,
  SENTINEL,
  RECOVERY,
};
