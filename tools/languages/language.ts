// What the command line, the language server and the playground need from a format. Each format keeps its own error
// shape at its own door; behind this interface they all speak in core diagnostics.

import type { DecodedText, FileEncoding } from "../../bindings/core/decode.ts";
import type { Diagnostic, Fix } from "../../bindings/core/diagnostic.ts";
import type { RepairResult } from "../../bindings/core/guard.ts";
import type { OffsetRange } from "../../bindings/core/position.ts";
import type { CstNode } from "../../bindings/wasm/cst.ts";
import type { Highlight } from "../../bindings/wasm/highlight.ts";

export interface Language {
  /** As given to `--lang`. */
  name: string;
  /** In lower case, with the dot. One without a dot is a file's whole name, and a final `*` stands for any ending. */
  extensions: readonly string[];
  /** These name the format too, but no folder is searched for them. */
  unsearchedExtensions?: readonly string[];
  /** True for somebody else's Lisp. Its files are programs, so a repair that is not sure is not written. */
  isDialect?: boolean;
  /** Imports the format and loads its grammar. Nothing of a format is loaded before this. */
  load(): Promise<LanguageSupport>;
}

export const TAG_CASES = ["capital", "any"] as const;
export type TagCase = (typeof TAG_CASES)[number];

/** A format ignores the options that do not concern it. */
export interface ReadOptions {
  /** For DSEL and tLisp. */
  recoverParentheses?: boolean | "layout";
  maxRecoveries?: number;
  /** For every format. */
  maxDepth?: number;
  /** For all but XML. */
  maxLength?: number;
  /** In megabytes. For every format, though only in highlighting for .llm. */
  maxMemory?: number;
  /** Whether the tree will be asked for. Its memory then counts, so that `diagnostics` says if it was refused. */
  needsTree?: boolean;
  /** For .llm. */
  tagCase?: TagCase;
  /** For a Lisp dialect: whether a bracket that balances may be moved to where the indentation says. */
  nesting?: boolean;
  /** One of the format's `modes`. */
  mode?: string;
  /** How the text was saved, for a format whose files declare that. */
  file?: FileEncoding;
}

export interface LanguageSupport {
  /** Never throws on a string. */
  read(text: string, options?: ReadOptions): Reading;
  /** The format's own `repair`. */
  repair(text: string, options?: ReadOptions): Repair;
  /** The values of `--mode`, for a format that has any. */
  modes?: readonly string[];
  /** For a format whose files declare their encoding. Throws an `EncodingError`. */
  decode?(bytes: Uint8Array): DecodedText;
  /** The way back, for a changed text. Throws an `EncodingError`. */
  encode?(text: string, original: DecodedText): Uint8Array;
  /** These two are for formats with a Tree-sitter grammar. */
  highlight?(text: string, options?: Pick<ReadOptions, "tagCase" | "maxMemory">): Highlight[];
  cst?(text: string, options?: Pick<ReadOptions, "maxMemory">): CstNode[];
}

export interface Repair extends RepairResult {
  /** False where another repair is nearly as good. `text` is the best one all the same. */
  sure?: boolean;
  /** The repairs to choose from when none is sure, best first. */
  candidates?: Fix[];
}

export interface Reading {
  /** In source order. */
  diagnostics: Diagnostic[];
  /** The tree as plain data without cycles, as `dsel parse` prints it under `ast`. */
  ast(): unknown;
  /** The tree for people, in document order. */
  outline(): OutlineRow[];
}

export interface OutlineRow extends OffsetRange {
  /** From 0. */
  depth: number;
  /** What sort of node it is, such as "box" or "from: atom". Never the user's text. */
  kind: string;
  /** The user's text, not yet escaped for a terminal or a page. */
  text: string;
}
