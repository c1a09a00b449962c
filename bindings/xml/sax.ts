import { expectString } from "../core/arguments.ts";
import { resolveOptions, type Settings, WHOLE_TEXT } from "./options.ts";
import { Reader } from "./read/reader.ts";
import type { ParseResult, ParserOptions, SAXHandlers } from "./types.ts";

export type { SAXHandlers };

const WITHOUT_TREE: Settings = { ...WHOLE_TEXT, buildTree: false };

/** Calls handlers for a whole string, and builds no tree. For chunks, use `createXMLStream`. */
export class LuciformSAX {
  readonly #content: string;
  readonly #handlers: SAXHandlers;
  readonly #settings: Settings;

  /** Lengths and depth are limited only if `options` says so. */
  constructor(content: string, handlers: SAXHandlers = {}, options: ParserOptions = {}) {
    expectString("content", content);
    this.#content = content;
    this.#handlers = handlers;
    this.#settings = resolveOptions(options, WITHOUT_TREE);
  }

  /** The result has the diagnostics, and an empty document. */
  run(): Required<ParseResult> {
    return new Reader(this.#settings, this.#handlers).end(this.#content);
  }
}
