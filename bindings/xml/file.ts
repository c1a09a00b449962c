// Reading a whole XML file as text, and writing a changed text back in the same encoding.

import { ChunkDecoder, type DecodedText, EncodingError, encodeText, type FileEncoding } from "../core/decode.ts";
import { BYTE_ORDER_MARK, LineIndex } from "../core/position.ts";
import { declaredLabel, EncodingChoice } from "./scan/encoding-choice.ts";
import { canonicalEncoding, createDecoder } from "./scan/encodings.ts";

/** Throws an `EncodingError` if any byte cannot be read. A legacy encoding is given as UTF-8: its name is in the text. */
export function decodeFile(bytes: Uint8Array): DecodedText {
  const choice = new EncodingChoice();
  const decoder = new ChunkDecoder(choice.choose);
  const marked = decoder.write(bytes) + decoder.end();
  const { encoding, byteOrderMark } = choice.file ?? { encoding: "utf-8", byteOrderMark: false };
  const text = byteOrderMark ? marked.slice(BYTE_ORDER_MARK.length) : marked;
  if (choice.problem === undefined) return { text, encoding, byteOrderMark };
  const { line, column } = new LineIndex(text).positionAt(Math.max(0, text.indexOf("\uFFFD")));
  throw new EncodingError(`Line ${line}, column ${column}: ${choice.problem}`);
}

/** Throws an `EncodingError` if the declared encoding cannot hold the text. */
export function encodeFile(text: string, original: FileEncoding): Uint8Array {
  const label = original.encoding === "utf-8" && !original.byteOrderMark ? declaredLabel(text) : undefined;
  const declared = label && canonicalEncoding(label);
  if (!declared || declared.startsWith("utf-")) return encodeText(text, original);

  // The platform encodes only UTF-8, but a single-byte encoding is its decoder's table read backwards.
  const characterOf = (byte: number): string => createDecoder(declared)(Uint8Array.of(byte), true);
  const table = new Map(Array.from({ length: 256 }, (_, byte) => [characterOf(byte), byte]));
  return new Uint8Array(text.length).map((_, index) => {
    const byte = table.get(text[index]);
    if (byte !== undefined) return byte;
    throw new EncodingError(`The text cannot be written back as ${declared}. Save it as UTF-8 first.`);
  });
}
