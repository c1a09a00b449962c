// The platform's decoders are made for the web, and Node's differ from browsers' in places. XML means the encoding that
// it names, so this corrects what can be corrected and refuses the rest.

import type { DecodeBytes } from "../../core/decode.ts";

/** The web reads each of these as the Windows code page that extends it, which has letters at the bytes 80 to 9F. */
const EXTENDED_BY_WINDOWS = new Map([
  ["iso-8859-1", "windows-1252"],
  ["iso-8859-9", "windows-1254"],
  ["iso-8859-11", "windows-874"],
]);

/** Node lacks the later additions to these encodings. It gives controls or private characters for them, and no error. */
const SIGNS_OF_MISREADING = new Map([
  ["euc-kr", /[\x80-\x9F]/g],
  ["big5", /[\uE000-\uF8FF]/g],
]);

/** The encoding that a label stands for, in lower case, if it is supported. */
export function canonicalEncoding(label: string): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    if (/ascii|ansi/i.test(label)) return "us-ascii";
    const namesCodePage = label.endsWith(encoding.slice("windows-".length));
    return [...EXTENDED_BY_WINDOWS].find(([, page]) => page === encoding && !namesCodePage)?.[0] ?? encoding;
  } catch {
    return undefined;
  }
}

/** Takes a canonical name. A byte that cannot be read throws if `fatal` is set, and otherwise becomes U+FFFD. */
export function createDecoder(encoding: string, fatal = false): DecodeBytes {
  const isSingleByte = encoding === "us-ascii" || EXTENDED_BY_WINDOWS.has(encoding);
  const decode = isSingleByte ? byTable(encoding) : byPlatform(encoding, fatal);
  const unreadable = isSingleByte ? /\uFFFD/g : SIGNS_OF_MISREADING.get(encoding);
  if (!unreadable) return decode;
  return (bytes, moreFollows) => {
    const text = decode(bytes, moreFollows);
    if (fatal && text.search(unreadable) !== -1) throw new TypeError(`The bytes cannot be read as ${encoding}.`);
    return text.replace(unreadable, "\uFFFD");
  };
}

function byPlatform(encoding: string, fatal: boolean): DecodeBytes {
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true });
  // Always as a stream: some versions of Node read Windows-1252 as Latin-1 otherwise.
  const decode: DecodeBytes = (bytes, moreFollows) =>
    decoder.decode(bytes, { stream: true }) + (moreFollows ? "" : decoder.decode());
  if (encoding !== "shift_jis" && encoding !== "ibm866") return decode;
  // Node follows IBM here, which exchanges three control characters.
  const meant = "\x1A\x1C\x7F";
  const given = decode(new TextEncoder().encode(meant), false);
  const exchanged = new RegExp(`[${meant}]`, "g");
  return (bytes, moreFollows) => decode(bytes, moreFollows).replace(exchanged, (found) => meant[given.indexOf(found)]);
}

function byTable(encoding: string): DecodeBytes {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const page = EXTENDED_BY_WINDOWS.get(encoding);
  const characters = page ? byPlatform(page, false)(everyByte, false) : "\uFFFD".repeat(everyByte.length);
  const firstOwnByte = page ? 0xa0 : 0x80;
  const table = Uint16Array.from(everyByte, (byte) => (byte < firstOwnByte ? byte : characters.charCodeAt(byte)));
  const wide = new TextDecoder("utf-16le");
  return (bytes) => wide.decode(new Uint16Array(bytes).map((byte) => table[byte]));
}
