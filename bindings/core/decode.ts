// The one place where bytes become text. It follows what the bytes mark and never guesses a legacy code page.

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

export class EncodingError extends Error {
  override name = "EncodingError";
}

/** How many leading bytes `detectEncoding` looks at. */
const SIGNATURE_LENGTH = 4;

const SAMPLE_LENGTH = 4096;
/** Text with fewer zero bytes than one in this many is UTF-8 that holds a NUL. */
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
  const most = Math.max(...zeros);
  if (most < Math.min(2, sample.length >> 1) || most * BYTES_PER_ZERO <= sample.length) return "utf-8";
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

/** Decodes bytes that arrive in chunks cut anywhere. It cannot wait for a sample, so it goes by the first few. */
export class ChunkDecoder {
  #signature: Uint8Array = new Uint8Array(0);
  #decoder: TextDecoder | undefined;
  #byteCount = 0;

  write(chunk: Uint8Array): string {
    return this.#decode(chunk, true);
  }

  end(): string {
    return this.#decode(new Uint8Array(0), false);
  }

  #decode(chunk: Uint8Array, moreFollows: boolean): string {
    this.#byteCount += chunk.length;
    let bytes = chunk;
    if (!this.#decoder) {
      bytes = new Uint8Array(this.#signature.length + chunk.length);
      bytes.set(this.#signature);
      bytes.set(chunk, this.#signature.length);
      this.#signature = bytes.slice(0, SIGNATURE_LENGTH);
      if (moreFollows && isUndecided(bytes)) return "";
      this.#decoder = new TextDecoder(detectEncoding(bytes).encoding, { fatal: true });
    }
    try {
      return this.#decoder.decode(bytes, { stream: moreFollows });
    } catch (cause) {
      if (!(cause instanceof TypeError)) throw cause;
      throw invalidBytes(this.#decoder.encoding, ` in the chunk that ends at byte ${this.#byteCount}`);
    }
  }
}

/** Two bytes of ASCII already rule out every encoding but UTF-8. */
function isUndecided(start: Uint8Array): boolean {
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
