// The two main functions. Like the Luciform classes, they give the engine's reading the released shape of a result.

import { describeValue } from "../core/arguments.ts";
import { toResult, type XMLResult } from "./compat/result.ts";
import type { ParserOptions, SAXHandlers, XMLStreamOptions } from "./options.ts";
import { readWhole, StreamReader } from "./read/stream.ts";
import { resolveOptions } from "./settings.ts";
import type { XMLDocument } from "./tree/document.ts";

/** A parser that is given its input a chunk at a time. */
export interface XMLStream {
  /** The tree so far. An element that is still open has the ending `"eof"`. */
  readonly document: XMLDocument;
  /** Takes text or bytes, cut anywhere, and calls the handlers for what can be read so far. */
  write(chunk: string | Uint8Array): void;
  /** Ends the input, and returns what `parseXML` would for all of it. */
  end(): XMLResult;
}

/**
 * Parses a string, or bytes in UTF-8, UTF-16 or their declared encoding. No text makes it throw.
 *
 * @example
 * const { ok, document } = parseXML("Sure! <tip>Keep p95 < 80 ms</tip>");
 * document.findElement("tip")?.getText(); // "Keep p95 < 80 ms"
 */
export function parseXML(input: string | Uint8Array | ArrayBuffer, options: ParserOptions = {}): XMLResult {
  const settings = resolveOptions(options);
  const handlers = options as SAXHandlers;
  if (typeof input === "string") return toResult(readWhole(input, settings, handlers));
  return toResult(StreamReader.readAll(toBytes(input), settings, handlers));
}

/**
 * Parses text or bytes as they arrive. However they are cut, `end()` returns what `parseXML` would.
 *
 * @example
 * const stream = createXMLStream({ onText: (text) => console.log(text) });
 * for await (const chunk of reply) stream.write(chunk);
 * const { ok, document } = stream.end();
 */
export function createXMLStream(options: XMLStreamOptions = {}): XMLStream {
  const reader = new StreamReader(resolveOptions(options), options);
  let result: XMLResult | undefined;
  // These use no `this`, so that they can be handed to an event emitter as they are.
  return {
    document: reader.document,
    write(chunk) {
      if (result) throw new Error("The stream has ended, so nothing more can be written to it.");
      reader.write(typeof chunk === "string" ? chunk : toBytes(chunk));
    },
    end() {
      result ??= toResult(reader.end());
      return result;
    },
  };
}

function toBytes(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new TypeError(`The input must be a string or bytes, but got ${describeValue(input)}.`);
}
