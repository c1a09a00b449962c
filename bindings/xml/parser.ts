import { describeValue } from "../core/arguments.ts";
import { AS_WRITTEN, resolveOptions, type Settings } from "./options.ts";
import { Reader } from "./read/reader.ts";
import { fault } from "./report/faults.ts";
import type { ParseResult, ParserOptions } from "./types.ts";

/** Parses a whole string. Unlike `parseXML`, it leaves entities as written and makes no node of white space alone. */
export class LuciformXMLParser {
  readonly #content: string;
  readonly #settings: Settings;

  constructor(content: string, options: ParserOptions = {}) {
    this.#content = content;
    this.#settings = resolveOptions(options, AS_WRITTEN);
  }

  /** Never throws, not even if the content is no string: a model's reply is often `null`. */
  parse(): Required<ParseResult> {
    const reader = new Reader(this.#settings);
    if (typeof this.#content === "string") return reader.end(this.#content);
    const message = `The content must be a string, but got ${describeValue(this.#content)}.`;
    return reader.end("", fault("PARTIAL_PARSE", "limit", { start: 0, end: 0 }, message, "Pass the text to parse"));
  }
}
