// The whole public API of `tree-sitter-dsel`. `ready.ts` is the same, with `init` already awaited.

import { expectString } from "../core/arguments.ts";
import { expectToFit } from "../sexp/weigh.ts";
import { type CstNode, type CstOptions, listCstNodes } from "../wasm/cst.ts";
import { queries as embeddedQueries } from "../wasm/generated/dsel.ts";
import type { Language } from "../wasm/host.ts";
import { dsel, grammar } from "./dialect.ts";
import { DSEL_CST_PRICES } from "./prices.ts";

export { EncodingError } from "../core/decode.ts";
export type { Fix, Severity, TextEdit } from "../core/diagnostic.ts";
export { applyFixes } from "../core/fixes.ts";
export type { MemoryOptions } from "../core/memory.ts";
export type { OffsetRange, Position, Span } from "../core/position.ts";
export type { StreamChunk, StreamSource } from "../core/stream.ts";
export type { CstNode, CstOptions } from "../wasm/cst.ts";
export type { Highlight } from "../wasm/highlight.ts";
export { type FormatOptions, format } from "./format/index.ts";
export { highlight } from "./highlight.ts";
export { quoteLabel } from "./labels.ts";
export { createDocument, type LiveDocument } from "./live/document.ts";
export { parseStream, type StreamOptions } from "./live/stream.ts";
export { parse } from "./parse.ts";
export { ParseError } from "./parse-error.ts";
export { print } from "./print.ts";
export { type Repaired, type RepairOptions, repair } from "./repair.ts";
export { type Token, type TokenizeResult, type TokenKind, tokenize } from "./tokenize.ts";
export type { Arrow, Atom, Box, Diagnostic, DiagnosticCode, ParseOptions, ParseResult, Thing } from "./types.ts";
export { walk } from "./walk.ts";

/**
 * Loads the parser. Under `require` or `/deferred`, await it before any other call. A plain `import` has done so
 * already, and calling it again does no harm.
 *
 * @example
 * const { init, parse } = require("tree-sitter-dsel");
 * init().then(() => parse("(shapes square)"));
 */
export function init(): Promise<void> {
  return grammar.load();
}

/**
 * The loaded grammar, for a web-tree-sitter `Parser` or `Query` of your own.
 *
 * @example
 * const tree = new Parser().setLanguage(getLanguage()).parse("(shapes square)");
 */
export function getLanguage(): Language {
  return grammar.language;
}

/** The sources of the Tree-sitter queries. */
export const queries: {
  /** Captures each token for colouring. */
  readonly highlights: string;
  /** Captures the names that an editor can list and jump to. */
  readonly tags: string;
} = embeddedQueries;

/**
 * Tree-sitter's own tree as a list of nodes in document order, ERROR and MISSING nodes included.
 *
 * @example
 * parseCst("(shapes)").map(({ type }) => type); // ["document", "box", "(", "bare_label", ")"]
 */
export function parseCst(text: string, options?: CstOptions): CstNode[] {
  expectString("text", text);
  expectToFit(dsel, text, DSEL_CST_PRICES, options);
  return listCstNodes(grammar, text, options);
}
