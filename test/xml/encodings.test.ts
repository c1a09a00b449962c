import { expect, test } from "vitest";
import { parseXML } from "../../bindings/xml/index.ts";
import { cut, streamed } from "./support.ts";

const declared = (encoding, body, before = "") =>
  Buffer.from(`${before}<?xml version="1.0" encoding="${encoding}"?><a>${body}</a>`, "latin1");

test.each([
  ["ISO-8859-1", "\x85\xE9", "\x85é"],
  ["latin1", "\x85\xE9", "\x85é"],
  ["windows-1252", "\x85\xE9", "…é"],
  ["ISO-8859-9", "\x80\xF0", "\x80ğ"],
  ["latin5", "\x80\xF0", "\x80ğ"],
  ["windows-1254", "\x80\xF0", "€ğ"],
  ["TIS-620", "\x85\xA1", "\x85ก"],
  ["windows-874", "\x85\xA1", "…ก"],
  ["Shift_JIS", "\x7F\x93\xFA", "\x7F日"],
  ["IBM866", "\x7F\x80", "\x7FА"],
  ["windows-949", "\xB0\xA1", "가"],
  ["Big5", "\xA4\x40", "一"],
])("%s is read as it is defined", (encoding, body, text) => {
  const bytes = declared(encoding, body);
  for (const { document, diagnostics } of [parseXML(bytes), streamed(cut(bytes, [1]))]) {
    expect([document.getText(), diagnostics]).toEqual([text, []]);
  }
});

test.each([
  ["windows-949", "\x8C\x63", "똠"],
  ["Big5-HKSCS", "\x88\x40", "㇀"],
  ["US-ASCII", "\xE9", undefined],
])("bytes that a platform may not know in %s are read rightly, or refused by name", (encoding, body, text) => {
  const { ok, document, errors } = parseXML(declared(encoding, body));
  if (ok) expect(document.getText()).toBe(text);
  else expect(errors).toMatchObject([{ message: expect.stringContaining(encoding) }]);
});

test.each(["\n", " \r\n", "<!-- Licence -->\n"])("the declared encoding counts after %j", (before) => {
  const bytes = declared("ISO-8859-1", "S\xE3o", before);
  for (const { document } of [parseXML(bytes), streamed(cut(bytes, [1]))]) expect(document.root.getText()).toBe("São");
});

test.each([
  ["<a/>", false],
  ["\uFEFF<a/>", true],
  ['<?xml version="1.0" encoding="UTF-16BE"?><a/>', false],
  ['\uFEFF<?xml version="1.0" encoding="UTF-16BE"?><a/>', false],
  ['<?xml version="1.0" encoding="UTF-16LE"?><a/>', true],
])("%j in little-endian UTF-16 is well-formed: %s", (text, expected) => {
  expect(parseXML(Buffer.from(text, "utf16le"), { mode: "strict" }).ok).toBe(expected);
});
