// Which encoding XML's bytes are in: the byte-order mark decides, then the declared encoding, and otherwise it is UTF-8.

import { type DecodeBytes, detectEncoding, EncodingError, type FileEncoding, isUndecided } from "../../core/decode.ts";
import { excerpt } from "../../core/excerpt.ts";
import { canonicalEncoding, createDecoder } from "./encodings.ts";

/** No real declaration ends later, and a stream is held up until the encoding is known. */
const MAX_HEAD_BYTES = 1024;
/** XML allows nothing before the declaration, but files do have a blank line or a licence comment there. */
const BEFORE_DECLARATION = /^\uFEFF?(?:[ \t\r\n]|<!--.*?-->)*/s;
const DECLARED_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/;

/** XML's rules for a `ChunkDecoder`. They never throw: bad bytes become U+FFFD, and `problem` says why. */
export class EncodingChoice {
  /** Why characters may have been misread. */
  problem: string | undefined;
  /** What the first bytes showed. Unknown until enough has been written. */
  file: FileEncoding | undefined;
  /** The declared name of the encoding in use, unless that is UTF-8 or UTF-16. */
  #legacyLabel: string | undefined;

  readonly choose = (head: Uint8Array, moreFollows: boolean): DecodeBytes | undefined => {
    const encoding = this.#findEncoding(head.subarray(0, MAX_HEAD_BYTES), moreFollows && head.length < MAX_HEAD_BYTES);
    return encoding === undefined ? undefined : this.#decodeAs(encoding);
  };

  #findEncoding(head: Uint8Array, mayWait: boolean): string | undefined {
    if (mayWait && isUndecided(head)) return undefined;
    try {
      const file = detectEncoding(head);
      const text = new TextDecoder(file.encoding).decode(head, { stream: true });
      if (mayWait && mayYetDeclare(text)) return undefined;
      this.file = file;
      const declared = declaredLabel(text);
      return declared ? this.#reconcile(declared, file) : file.encoding;
    } catch (error) {
      if (!(error instanceof EncodingError)) throw error;
      this.problem = error.message;
      return "utf-8";
    }
  }

  #decodeAs(encoding: string): DecodeBytes {
    const decoder = createDecoder(encoding);
    // This one throws at a bad byte, which tells a replaced byte from a U+FFFD that was written.
    let validator: DecodeBytes | undefined = createDecoder(encoding, true);
    return (bytes, moreFollows) => {
      try {
        validator?.(bytes, moreFollows);
      } catch {
        validator = undefined;
        this.#blameBytes(encoding);
      }
      return decoder(bytes, moreFollows);
    };
  }

  /** What the bytes themselves show wins over what the declaration says. */
  #reconcile(declared: string, file: FileEncoding): string {
    const encoding = canonicalEncoding(declared);
    if (encoding === undefined) {
      this.problem = `The declared encoding ${excerpt(declared)} is not supported. Save the text as UTF-8.`;
      return file.encoding;
    }
    if (findContradiction(declared, file) || isWide(encoding)) return file.encoding;
    if (encoding !== "utf-8") this.#legacyLabel = declared;
    return encoding;
  }

  #blameBytes(encoding: string): void {
    if (this.#legacyLabel) {
      const label = excerpt(this.#legacyLabel);
      this.problem ??= `The input is not valid ${label}, or uses a part of it that is not supported. Save it as UTF-8.`;
    }
    const advice = 'Save it as UTF-8, or name its encoding: <?xml version="1.0" encoding="windows-1252"?>';
    this.problem ??= `The input is not valid ${encoding.toUpperCase()}. ${advice}`;
  }
}

const isWide = (encoding: string): boolean => encoding.startsWith("utf-16");

function mayYetDeclare(head: string): boolean {
  const rest = head.replace(BEFORE_DECLARATION, "");
  return "<!--".startsWith(rest.slice(0, 4)) || ("<?xml".startsWith(rest.slice(0, 5)) && !rest.includes(">"));
}

/** The name of the encoding that a text declares, as it is written. */
export function declaredLabel(text: string): string | undefined {
  return DECLARED_ENCODING.exec(text.slice(0, MAX_HEAD_BYTES).replace(BEFORE_DECLARATION, ""))?.[1];
}

/** Says so if the way a file's bytes begin rules out the encoding that it declares. */
export function findContradiction(declared: string, { encoding, byteOrderMark }: FileEncoding): string | undefined {
  const named = canonicalEncoding(declared) ?? encoding;
  // Of the names for UTF-16, only those that end in LE or BE say which byte comes first.
  const mustMatch = isWide(encoding) ? /[lb]e$/i.test(declared) : byteOrderMark;
  if (mustMatch ? named === encoding : isWide(named) === isWide(encoding)) return undefined;
  return `The declaration says ${declared}, but the bytes are ${encoding.toUpperCase()} and were read so.`;
}
