import { expect, test } from "vitest";
import { ChunkDecoder, decodeText, EncodingError, encodeText } from "../../bindings/core/decode.ts";
import { readText } from "../../bindings/core/stream.ts";

const TEXT = "(größe 方形 🟦)\r\n";
const SAVED_AS = ["utf-8", "utf-16le", "utf-16be"].flatMap((encoding) =>
  [true, false].map((byteOrderMark) => ({ encoding, byteOrderMark })),
);

test.each(SAVED_AS)("reads back $encoding (byte-order mark: $byteOrderMark), whole or byte by byte", (savedAs) => {
  const bytes = encodeText(TEXT, savedAs);
  expect(decodeText(bytes)).toEqual({ ...savedAs, text: TEXT });
  const decoder = new ChunkDecoder();
  expect([...bytes].map((byte) => decoder.write(Uint8Array.of(byte))).join("") + decoder.end()).toBe(TEXT);
});

test("writes the bytes that Node writes", () => {
  const bytes = encodeText(TEXT, { encoding: "utf-16le", byteOrderMark: true });
  expect(Buffer.from(bytes)).toEqual(Buffer.from(`\uFEFF${TEXT}`, "utf16le"));
});

test("names the place and the likely cause of bytes that are not UTF-8", () => {
  expect(() => decodeText(Buffer.from("(a)\n(café)", "latin1"))).toThrow(/UTF-8 at line 2, column 5.*Windows-1252/);
});

test("refuses UTF-32, and a stream that ends inside a character", () => {
  expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0))).toThrow(/UTF-32/);
  const decoder = new ChunkDecoder();
  decoder.write(Buffer.from("(ab é").subarray(0, 5));
  expect(() => decoder.end()).toThrow(EncodingError);
});

test.each(["日本 (a b)", "一丁 (a b)", "a"])("UTF-16 without a mark is told by its zero bytes: %s", (text) => {
  for (const encoding of ["utf-16le", "utf-16be"]) {
    expect(decodeText(encodeText(text, { encoding, byteOrderMark: false }))).toMatchObject({ encoding, text });
  }
});

test.each(["a\0b c", `(table "${"\0".repeat(500)}")`])("NULs do not make UTF-8 look like UTF-16: %#", (text) => {
  expect(decodeText(Buffer.from(text)).text).toBe(text);
});

const bytes = (text, encoding = "utf8") => Buffer.from(text, encoding);

test.each([
  [[bytes("a"), " b ", bytes(" c")], "a b  c"],
  [[bytes("é"), "b", bytes("\uFEFFc")], "éb\uFEFFc"],
  [[bytes("\uFEFF"), "a", bytes("\uFEFFb")], "a\uFEFFb"],
  [[bytes("a", "utf16le"), "b", bytes("c", "utf16le")], "abc"],
  [[Uint8Array.of(0xc3), "", Uint8Array.of(0xa9)], "é"],
])("a stream of bytes and strings stays in order: %#", async (chunks, expected) => {
  let text = "";
  for await (const piece of readText(chunks)) text += piece;
  expect(text).toBe(expected);
});

test("a string in the middle of a character is refused", () => {
  const decoder = new ChunkDecoder();
  decoder.write(bytes("abcé").subarray(0, 4));
  expect(() => decoder.write("x")).toThrow(EncodingError);
});
