import { expectString } from "../../core/arguments.ts";
import type { ParserOptions, SAXHandlers } from "../options.ts";
import { readWhole } from "../read/stream.ts";
import { resolveOptions, type Settings, WHOLE_TEXT } from "../settings.ts";
import { toResult, type XMLResult } from "./result.ts";

const WITHOUT_TREE: Settings = { ...WHOLE_TEXT, buildTree: false };

/**
 * Calls handlers for a whole string, and builds no tree. For chunks, use `createXMLStream`.
 *
 * @example
 * new LuciformSAX("<a>1</a><b/>", { onStartElement: (name) => console.log(name) }).run();
 */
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

  /** Reads the text and calls the handlers. The result has the diagnostics, and an empty document. */
  run(): XMLResult {
    return toResult(readWhole(this.#content, this.#settings, this.#handlers));
  }
}
