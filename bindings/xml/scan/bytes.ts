// Bytes to text as XML prescribes: the byte-order mark, then the declared encoding, then UTF-8.
// Unlike the decoder in core, this one never throws: bad bytes become U+FFFD, and `problem` says why.

import { detectEncoding, EncodingError, type FileEncoding } from "../../core/decode.ts";
import { canonicalEncoding, createDecoder, type Decoder } from "./encodings.ts";

/** No real declaration is longer, and a stream is held up until the encoding is known. */
const MAX_DECLARATION_BYTES = 1024;
const SIGNATURE_BYTES = 4;
const DECLARED_ENCODING = /^\uFEFF?<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;

export interface EncodingProblem {
  message: string;
  /** Whether characters may have been misread. */
  lossy: boolean;
}

export class ByteDecoder {
  problem: EncodingProblem | undefined;
  #head: Uint8Array = new Uint8Array(0);
  #decoder: Decoder | undefined;
  /** Reads the same bytes and throws at a bad one, which tells a replaced byte from a U+FFFD that was written. */
  #validator: Decoder | undefined;

  /** By its canonical name. Unknown until enough has been written. */
  get encoding(): string | undefined {
    return this.#decoder?.encoding;
  }

  write(chunk: Uint8Array): string {
    return this.#decode(chunk, true);
  }

  /** Gives up waiting for the rest of a character. */
  flush(): string {
    return this.#decode(new Uint8Array(0), false);
  }

  #decode(chunk: Uint8Array, moreFollows: boolean): string {
    let bytes = chunk;
    if (!this.#decoder) {
      bytes = this.#head.length === 0 ? chunk : concatenate(this.#head, chunk);
      const encoding = this.#chooseEncoding(bytes.subarray(0, MAX_DECLARATION_BYTES), moreFollows);
      if (encoding === undefined) {
        this.#head = Uint8Array.from(bytes);
        return "";
      }
      this.#decoder = createDecoder(encoding);
      this.#validator = createDecoder(encoding, true);
    }
    try {
      this.#validator?.decode(bytes, { stream: moreFollows });
    } catch {
      this.#validator = undefined;
      this.#blameBytes(this.#decoder.encoding);
    }
    // Always as a stream: some versions of Node read Windows-1252 as Latin-1 otherwise.
    return this.#decoder.decode(bytes, { stream: true }) + (moreFollows ? "" : this.#decoder.decode());
  }

  #chooseEncoding(head: Uint8Array, moreFollows: boolean): string | undefined {
    const mayWait = moreFollows && head.length < MAX_DECLARATION_BYTES;
    const isAscii = head.length >= 2 && head.every((byte) => byte > 0 && byte < 0x80);
    if (mayWait && head.length < SIGNATURE_BYTES && !isAscii) return undefined;
    try {
      const file = detectEncoding(head);
      const text = new TextDecoder(file.encoding).decode(head, { stream: true });
      if (mayWait && "<?xml".startsWith(text.slice(0, 5)) && !text.includes(">")) return undefined;
      const declared = DECLARED_ENCODING.exec(text)?.[1];
      return declared ? this.#reconcile(declared, file) : file.encoding;
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error;
      this.problem = { message: error.message, lossy: true };
      return "utf-8";
    }
  }

  /** What the bytes themselves show wins over what the declaration says. */
  #reconcile(declared: string, file: FileEncoding): string {
    const encoding = canonicalEncoding(declared);
    if (encoding === undefined) {
      this.problem = {
        message: `The declared encoding ${declared} is not supported. Save the text as UTF-8.`,
        lossy: true,
      };
      return file.encoding;
    }
    const message = findContradiction(declared, file);
    if (message) this.problem = { message, lossy: false };
    return message || isWide(encoding) ? file.encoding : encoding;
  }

  #blameBytes(encoding: string): void {
    if (this.problem?.lossy) return;
    const advice = 'Save it as UTF-8, or name its encoding: <?xml version="1.0" encoding="windows-1252"?>';
    this.problem = { message: `The input is not valid ${encoding.toUpperCase()}. ${advice}`, lossy: true };
  }
}

const isWide = (encoding: string): boolean => encoding.startsWith("utf-16");

/** Says so if the way a file's bytes begin rules out the encoding that it declares. */
export function findContradiction(declared: string, { encoding, byteOrderMark }: FileEncoding): string | undefined {
  const named = canonicalEncoding(declared) ?? encoding;
  const agrees = isWide(encoding) ? isWide(named) : byteOrderMark ? named === encoding : !isWide(named);
  if (agrees) return undefined;
  return `The declaration says ${declared}, but the bytes are ${encoding.toUpperCase()} and were read so.`;
}

/** The encoding that a text declares, by its canonical name. */
export function declaredEncoding(text: string): string | undefined {
  return canonicalEncoding(DECLARED_ENCODING.exec(text)?.[1] ?? "");
}

function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}
