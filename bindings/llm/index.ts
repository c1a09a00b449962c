// The whole public API of `tree-sitter-dsel/llm`. `ready.ts` is the same, with `init` already awaited.

import { type CstNode, type CstOptions, listCstNodes } from "../wasm/cst.ts";
import { queries as embeddedQueries } from "../wasm/generated/llm.ts";
import type { Language } from "../wasm/host.ts";
import { grammar } from "./tokens.ts";

export type { Diagnostic, Fix, Severity, TextEdit } from "../core/diagnostic.ts";
export { applyFixes } from "../core/fixes.ts";
export type { RepairResult } from "../core/guard.ts";
export type { Position, Span } from "../core/position.ts";
export type { CstNode, CstOptions } from "../wasm/cst.ts";
export type { Highlight } from "../wasm/highlight.ts";
export { highlight } from "./highlight.ts";
export { parse } from "./parse.ts";
export { repair } from "./repair.ts";
export { stringify, textOf } from "./stringify.ts";
export type {
  CodeFenceNode,
  ContentNode,
  DocumentNode,
  ErrorCode,
  ErrorNode,
  Location,
  Node,
  ParseError,
  ParseOptions,
  ParseResult,
  TagCase,
  TagNode,
  TextNode,
} from "./types.ts";
export { findTags } from "./walk.ts";

/** Loads the parser. The ES module has done so already; under `require` or `/deferred`, await it once. Idempotent. */
export function init(): Promise<void> {
  return grammar.load();
}

/** The loaded grammar, for a web-tree-sitter `Parser` or `Query` of your own. */
export function getLanguage(): Language {
  return grammar.language;
}

/** The sources of the Tree-sitter queries. */
export const queries: { readonly highlights: string; readonly injections: string } = embeddedQueries;

/** Tree-sitter's own tree, in document order. It is flat: tags are not paired. */
export function parseCst(text: string, options?: CstOptions): CstNode[] {
  return listCstNodes(grammar, text, options);
}
