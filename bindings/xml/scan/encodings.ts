// The platform's decoders follow the web, which reads ISO-8859-1 and US-ASCII as Windows-1252. XML means what it says.

export type Decoder = Pick<TextDecoder, "encoding"> & {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
};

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
export function createDecoder(encoding: string, fatal = false): Decoder {
  if (encoding !== "us-ascii" && encoding !== "iso-8859-1")
    return new TextDecoder(encoding, { fatal, ignoreBOM: true });
  // In both, a byte is its own code point.
  const wide = new TextDecoder("utf-16le");
  const decode = (bytes: Uint8Array = new Uint8Array(0)): string => {
    const text = wide.decode(new Uint16Array(bytes));
    const checked = encoding === "us-ascii" ? text.replace(/[\x80-\xFF]/g, "\uFFFD") : text;
    if (fatal && checked !== text) throw new TypeError(`The bytes are not ${encoding}.`);
    return checked;
  };
  return { encoding, decode };
}
