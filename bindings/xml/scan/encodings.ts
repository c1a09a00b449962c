// The platform's decoders follow the web, which reads ISO-8859-1 and US-ASCII as Windows-1252. XML means what it says.

import type { DecodeBytes } from "../../core/decode.ts";

/** The encoding that a label stands for, in lower case, if it is supported. */
export function canonicalEncoding(label: string): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    if (encoding !== "windows-1252" || label.endsWith("1252")) return encoding;
    return /ascii|ansi/i.test(label) ? "us-ascii" : "iso-8859-1";
  } catch {
    return undefined;
  }
}

/** Takes a canonical name. A bad byte throws if `fatal` is set, and otherwise becomes U+FFFD. */
export function createDecoder(encoding: string, fatal = false): DecodeBytes {
  if (encoding !== "us-ascii" && encoding !== "iso-8859-1") {
    const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true });
    // Always as a stream: some versions of Node read Windows-1252 as Latin-1 otherwise.
    return (bytes, moreFollows) => decoder.decode(bytes, { stream: true }) + (moreFollows ? "" : decoder.decode());
  }
  // In both, a byte is its own code point.
  const wide = new TextDecoder("utf-16le");
  return (bytes) => {
    const text = wide.decode(new Uint16Array(bytes));
    const checked = encoding === "us-ascii" ? text.replace(/[\x80-\xFF]/g, "\uFFFD") : text;
    if (fatal && checked !== text) throw new TypeError(`The bytes are not ${encoding}.`);
    return checked;
  };
}
