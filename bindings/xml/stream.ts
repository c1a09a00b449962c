import { describeValue } from "../core/arguments.ts";
import type { Span } from "../core/position.ts";
import { resolveOptions } from "./options.ts";
import { Reader } from "./read/reader.ts";
import { type Fault, wrongEncoding } from "./report/faults.ts";
import { ByteDecoder } from "./scan/bytes.ts";
import type { XMLDocument } from "./tree/document.ts";
import type { ParseResult, ParserOptions, XMLStream, XMLStreamOptions } from "./types.ts";

/** Parses a string, or bytes in UTF-8, UTF-16 or their declared encoding. No text makes it throw. */
export function parseXML(input: string | Uint8Array | ArrayBuffer, options: ParserOptions = {}): Required<ParseResult> {
  if (typeof input === "string") return new Reader(resolveOptions(options), options as XMLStreamOptions).end(input);
  const stream = new Stream(options);
  stream.write(input);
  return stream.end();
}

/** Parses text or bytes as they arrive. However they are cut, `end()` returns what `parseXML` would. */
export function createXMLStream(options: XMLStreamOptions = {}): XMLStream {
  const stream = new Stream(options);
  // Bound, so that `write` and `end` can be handed to an event emitter as they are.
  return { document: stream.document, write: (chunk) => stream.write(chunk), end: () => stream.end() };
}

class Stream {
  readonly #reader: Reader;
  #decoder: ByteDecoder | undefined;
  /** Where the decoder first gave U+FFFD. */
  #firstReplacement: Span | undefined;
  #result: Required<ParseResult> | undefined;
  /** Stays set if a handler throws, since the reading is then half way through a step. */
  #busy = false;

  constructor(options: XMLStreamOptions) {
    this.#reader = new Reader(resolveOptions(options), options);
  }

  get document(): XMLDocument {
    return this.#reader.document;
  }

  write(chunk: string | Uint8Array | ArrayBuffer): void {
    if (this.#result) throw new Error("The stream has ended, so nothing more can be written to it.");
    const content = typeof chunk === "string" ? chunk : toBytes(chunk);
    this.#enter();
    if (typeof content !== "string") {
      this.#decoder ??= new ByteDecoder();
      if (!this.#reader.stopped) this.#writeDecoded(this.#decoder.write(content));
    } else if (content !== "") {
      if (this.#decoder) this.#writeDecoded(this.#decoder.flush());
      this.#reader.write(content);
    }
    this.#busy = false;
  }

  end(): Required<ParseResult> {
    if (this.#result) return this.#result;
    this.#enter();
    if (this.#decoder) this.#writeDecoded(this.#decoder.flush());
    this.#result = this.#reader.end("", this.#encodingFault());
    return this.#result;
  }

  #enter(): void {
    if (this.#busy) throw new Error("A stream cannot be used from inside its own handler, or after one has thrown.");
    this.#busy = true;
  }

  #writeDecoded(text: string): void {
    const { source } = this.#reader;
    const index = this.#firstReplacement ? -1 : text.indexOf("\uFFFD");
    const offset = source.length + index;
    this.#reader.write(text);
    if (index !== -1) this.#firstReplacement = source.spanAt(offset, offset + 1);
  }

  #encodingFault(): Fault | undefined {
    const problem = this.#decoder?.problem;
    if (!problem) return undefined;
    const { message, lossy } = problem;
    return lossy ? wrongEncoding(message, "error", this.#firstReplacement) : wrongEncoding(message, "slip");
  }
}

function toBytes(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  throw new TypeError(`The input must be a string or bytes, but got ${describeValue(input)}.`);
}
