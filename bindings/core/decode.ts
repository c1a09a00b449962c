// From bytes to text. It follows what the bytes mark and never guesses a legacy code page.

import { LineIndex } from "./position.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** How a file was saved, so that it can be written back the same way. */
export interface FileEncoding {
  encoding: Encoding;
  byteOrderMark: boolean;
}

export interface DecodedText extends FileEncoding {
  /** Without the byte-order mark. */
  text: string;
}

/** Bytes that are not text in a supported encoding. The message says where they go wrong, and what to do. */
export class EncodingError extends Error {
  override name = "EncodingError";
}

/** How many leading bytes `detectEncoding` looks at. */
const SIGNATURE_LENGTH = 4;

const SAMPLE_LENGTH = 4096;
/** UTF-16 has more than one zero byte in this many, on the same side of its units. */
const BYTES_PER_ZERO = 32;

/** Reads the byte-order mark or, failing that, the zero byte beside a first ASCII character in UTF-16. */
export function detectEncoding(bytes: Uint8Array): FileEncoding {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) {
    throw new EncodingError("The input is UTF-32 or binary data. Save it as UTF-8 text.");
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return { encoding: "utf-8", byteOrderMark: true };
  if (a === 0xff && b === 0xfe) return { encoding: "utf-16le", byteOrderMark: true };
  if (a === 0xfe && b === 0xff) return { encoding: "utf-16be", byteOrderMark: true };
  if (a > 0 && b === 0) return { encoding: "utf-16le", byteOrderMark: false };
  if (a === 0 && b > 0) return { encoding: "utf-16be", byteOrderMark: false };
  return { encoding: "utf-8", byteOrderMark: false };
}

/** Without a mark, UTF-16 shows in its spaces and punctuation: each has a zero byte, always on the same side. */
function encodingByZeroBytes(bytes: Uint8Array): Encoding {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  // The NULs in a UTF-8 text fall on both sides alike, however many there are.
  const surplus = Math.abs(zeros[1] - zeros[0]);
  if (surplus < Math.min(2, sample.length >> 1) || surplus * BYTES_PER_ZERO <= sample.length) return "utf-8";
  return zeros[1] >= zeros[0] ? "utf-16le" : "utf-16be";
}

/** Decodes UTF-8 or UTF-16. Anything else is an `EncodingError` that says where the bytes go wrong. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const marked = detectEncoding(bytes);
  const detected = marked.byteOrderMark ? marked : { ...marked, encoding: encodingByZeroBytes(bytes) };
  try {
    return { ...detected, text: new TextDecoder(detected.encoding, { fatal: true }).decode(bytes) };
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw invalidBytes(detected.encoding, locateInvalidBytes(bytes, detected.encoding));
  }
}

export function encodeText(text: string, { encoding, byteOrderMark }: FileEncoding): Uint8Array {
  const marked = byteOrderMark ? `\uFEFF${text}` : text;
  if (encoding === "utf-8") return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let at = 0; at < marked.length; at++) view.setUint16(2 * at, marked.charCodeAt(at), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}

/** Decodes the next bytes of a stream. Unless more follows, it gives up on a character that is only half there. */
export type DecodeBytes = (bytes: Uint8Array, moreFollows: boolean) => string;

/** Picks the decoding for a stream that starts with `head`. While more follows, it may return nothing to see more. */
export type ChooseDecoding = (head: Uint8Array, moreFollows: boolean) => DecodeBytes | undefined;

const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Turns the chunks of a stream into text, in order. They are strings, bytes that are cut anywhere, or a mix. */
export class ChunkDecoder {
  readonly #choose: ChooseDecoding;
  #decode: DecodeBytes | undefined;
  /** The first bytes, which wait here until they show their encoding. */
  #head = NO_BYTES;
  #mayHoldBytes = false;

  /** By default bytes are UTF-8 or UTF-16, and any others are an `EncodingError`. */
  constructor(choose: ChooseDecoding = chooseUnicode) {
    this.#choose = choose;
  }

  write(chunk: string | Uint8Array): string {
    if (chunk.length === 0) return "";
    return typeof chunk === "string" ? this.end() + chunk : this.#take(chunk, true);
  }

  /** The text of the bytes that are still held back. */
  end(): string {
    return this.#mayHoldBytes ? this.#take(NO_BYTES, false) : "";
  }

  #take(chunk: Uint8Array, moreFollows: boolean): string {
    this.#mayHoldBytes = moreFollows;
    const bytes = this.#head.length === 0 ? chunk : concatenate(this.#head, chunk);
    this.#decode ??= this.#choose(bytes, moreFollows);
    // A copy, since the caller may reuse its buffer.
    this.#head = this.#decode ? NO_BYTES : Uint8Array.from(bytes);
    return this.#decode?.(bytes, moreFollows) ?? "";
  }
}

function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

/** A stream cannot wait for a large sample, as `decodeText` can, so this goes by the first few bytes. */
function chooseUnicode(head: Uint8Array, mayWait: boolean): DecodeBytes | undefined {
  if (mayWait && isUndecided(head)) return undefined;
  const { encoding, byteOrderMark } = detectEncoding(head);
  // The mark is dropped here, and not by the decoder, which would drop another after each string in the stream.
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  let byteCount = 0;
  return (bytes, moreFollows) => {
    const skipped = byteOrderMark && byteCount === 0 ? 1 : 0;
    byteCount += bytes.length;
    try {
      return decoder.decode(bytes, { stream: moreFollows }).slice(skipped);
    } catch (cause) {
      if (!(cause instanceof TypeError)) throw cause;
      throw invalidBytes(encoding, ` in the chunk that ends at byte ${byteCount}`);
    }
  };
}

/** Whether `detectEncoding` needs more bytes. Two bytes of ASCII already rule out every encoding but UTF-8. */
export function isUndecided(start: Uint8Array): boolean {
  if (start.length >= SIGNATURE_LENGTH) return false;
  return start.length < 2 || start.some((byte) => byte === 0 || byte > 0x7f);
}

function invalidBytes(encoding: string, where: string): EncodingError {
  const cause =
    encoding === "utf-8"
      ? "It may be in a legacy encoding such as Windows-1252, or cut short"
      : "It may be cut short, or not text at all";
  return new EncodingError(`The input is not valid ${encoding.toUpperCase()}${where}. ${cause}; save it as UTF-8.`);
}

/** A decoder does not say where it failed, so bisect for the longest prefix that it accepts. */
function locateInvalidBytes(bytes: Uint8Array, encoding: Encoding): string {
  let validText = "";
  let low = 0;
  let high = bytes.length;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    try {
      validText = new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, middle), { stream: true });
      low = middle;
    } catch {
      high = middle - 1;
    }
  }
  const { line, column } = new LineIndex(validText).positionAt(validText.length);
  return ` at line ${line}, column ${column}`;
}
