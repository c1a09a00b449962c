// The whole public API of `tree-sitter-dsel/tlisp`. `ready.ts` is the same, with `init` already awaited.

import { type CstNode, type CstOptions, listCstNodes } from "../wasm/cst.ts";
import { queries as embeddedQueries } from "../wasm/generated/tlisp.ts";
import type { Language } from "../wasm/host.ts";
import { grammar } from "./dialect.ts";
import { toHeadLabeled } from "./head-labeled.ts";
import { ERROR_NAME, LIST_NAME, makeAtom, makeError, makeList, RECOVERY, SENTINEL } from "./nodes.ts";
import { check, parseToD3, tokenize } from "./parse.ts";
import { d3ToString, toSource } from "./print.ts";
import { validateD3 } from "./validate.ts";
import { visit } from "./visit.ts";

export { applyFixes } from "../core/fixes.ts";
export type { CstNode, CstOptions } from "../wasm/cst.ts";
export type { Highlight } from "../wasm/highlight.ts";
export type { HeadLabelOptions } from "./head-labeled.ts";
export { highlight } from "./highlight.ts";
export type { D3Meta, D3Node, Token } from "./nodes.ts";
export type { Diagnostic, ParseOptions } from "./parse.ts";
export type { PrintOptions } from "./print.ts";
export type { Validation } from "./validate.ts";
export {
  check,
  d3ToString,
  ERROR_NAME,
  LIST_NAME,
  makeAtom,
  makeError,
  makeList,
  parseToD3,
  RECOVERY,
  SENTINEL,
  toHeadLabeled,
  tokenize,
  toSource,
  validateD3,
  visit,
};

/** Loads the parser. The ES module has done so already; under `require` or `/deferred`, await it once. Idempotent. */
export function init(): Promise<void> {
  return grammar.load();
}

/** The loaded grammar, for a web-tree-sitter `Parser` or `Query` of your own. */
export function getLanguage(): Language {
  return grammar.language;
}

/** The sources of the Tree-sitter queries. */
export const queries: { readonly highlights: string } = embeddedQueries;

/** Tree-sitter's own tree, ERROR and MISSING nodes included, in document order. */
export function parseCst(text: string, options?: CstOptions): CstNode[] {
  return listCstNodes(grammar, text, options);
}

export default {
  init,
  tokenize,
  parseToD3,
  check,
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
