// The two ways in which input reaches a `Reader`: as one string, or as chunks of text and bytes.

import { ChunkDecoder, type FileEncoding } from "../../core/decode.ts";
import type { Span } from "../../core/position.ts";
import type { SAXHandlers } from "../options.ts";
import { wrongEncoding } from "../report/faults.ts";
import { EncodingChoice } from "../scan/encoding-choice.ts";
import type { Settings } from "../settings.ts";
import type { XMLDocument } from "../tree/document.ts";
import { Reader, type Reading } from "./reader.ts";
import { refuseIfTooLarge } from "./weigh.ts";
import { withoutNeedlessFixes } from "./well-formed.ts";

/** `file` says how the text was saved, if the caller has decoded it. */
export function readWhole(text: string, settings: Settings, handlers?: SAXHandlers, file?: FileEncoding): Reading {
  const refusal = refuseIfTooLarge(text, settings, handlers);
  if (refusal) return refusal;
  const reader = new Reader(settings, handlers);
  reader.file = file;
  return withoutNeedlessFixes(reader.end(text), reader, settings);
}

export class StreamReader {
  readonly #settings: Settings;
  readonly #reader: Reader;
  readonly #encoding = new EncodingChoice();
  readonly #decoder = new ChunkDecoder(this.#encoding.choose);
  /** Where the decoder first gave U+FFFD. */
  #firstReplacement: Span | undefined;
  /** Stays set if a handler throws, since the reading is then half way through a step. */
  #busy = false;

  /** Bytes that come all at once are decoded as a stream's are, but can be weighed first. */
  static readAll(bytes: Uint8Array, settings: Settings, handlers: SAXHandlers): Reading {
    const stream = new StreamReader(settings, handlers);
    const text = stream.#decoder.write(bytes);
    const refusal = refuseIfTooLarge(text, settings, handlers);
    if (refusal) return refusal;
    stream.#writeDecoded(text);
    return stream.end();
  }

  constructor(settings: Settings, handlers: SAXHandlers) {
    this.#settings = settings;
    this.#reader = new Reader(settings, handlers);
  }

  get document(): XMLDocument {
    return this.#reader.document;
  }

  write(chunk: string | Uint8Array): void {
    this.#enter();
    if (!this.#reader.stopped) this.#writeDecoded(this.#decoder.write(chunk));
    this.#busy = false;
  }

  end(): Reading {
    this.#enter();
    this.#writeDecoded(this.#decoder.end());
    const { file, problem } = this.#encoding;
    this.#reader.file = file;
    const fault = problem ? wrongEncoding(problem, "error", this.#firstReplacement) : undefined;
    return withoutNeedlessFixes(this.#reader.end("", fault), this.#reader, this.#settings);
  }

  #enter(): void {
    if (this.#busy) throw new Error("A stream cannot be used from inside its own handler, or after one has thrown.");
    this.#busy = true;
  }

  #writeDecoded(text: string): void {
    if (text === "") return;
    const { source } = this.#reader;
    const index = this.#firstReplacement ? -1 : text.indexOf("\uFFFD");
    const offset = source.length + index;
    this.#reader.write(text);
    if (index !== -1) this.#firstReplacement = source.spanAt(offset, offset + 1);
  }
}
