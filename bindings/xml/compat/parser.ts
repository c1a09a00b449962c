import { describeValue } from "../../core/arguments.ts";
import type { ParserOptions } from "../options.ts";
import { Reader } from "../read/reader.ts";
import { readWhole } from "../read/stream.ts";
import { fault } from "../report/faults.ts";
import { AS_WRITTEN, resolveOptions, type Settings } from "../settings.ts";
import { toResult, type XMLResult } from "./result.ts";

/**
 * Parses a whole string. Unlike `parseXML`, it leaves entities as written and makes no node of white space alone.
 *
 * @example
 * const { document } = new LuciformXMLParser("<answer>Q&amp;A</answer>").parse();
 * document.findElement("answer")?.getText(); // "Q&A"
 */
export class LuciformXMLParser {
  readonly #content: string;
  readonly #settings: Settings;

  constructor(content: string, options: ParserOptions = {}) {
    this.#content = content;
    this.#settings = resolveOptions(options, AS_WRITTEN);
  }

  /** Never throws, not even if the content is no string: a model's reply is often `null`. */
  parse(): XMLResult {
    if (typeof this.#content === "string") return toResult(readWhole(this.#content, this.#settings));
    const message = `The content must be a string, but got ${describeValue(this.#content)}.`;
    const noText = fault("PARTIAL_PARSE", "limit", { start: 0, end: 0 }, message, "Pass the text to parse");
    return toResult(new Reader(this.#settings).end("", noText));
  }
}
