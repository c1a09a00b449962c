import { type DecodedText, EncodingError, encodeText } from "../../bindings/core/decode.ts";
import type { Diagnostic } from "../../bindings/core/diagnostic.ts";
import { repairWith } from "../../bindings/core/guard.ts";
import { LineIndex, type Span } from "../../bindings/core/position.ts";
import type { ParserOptions, Diagnostic as XMLDiagnostic, XMLDocument, XMLElement } from "../../bindings/xml/index.ts";
import {
  ByteDecoder,
  createDecoder,
  declaredEncoding,
  findContradiction,
  isElement,
  MODES,
  Reader,
  resolveOptions,
  walk,
  wrongEncoding,
} from "../../bindings/xml/internal.ts";
import type { LanguageSupport, OutlineRow, Reading, ReadOptions } from "./language.ts";

const SUPPORT: LanguageSupport = {
  read,
  repair: (text) => repairWith({ check: (text) => read(text, { maxRecoveries: Infinity }).diagnostics }, text),
  modes: MODES,
  decode,
  encode,
};

export async function load(): Promise<LanguageSupport> {
  return SUPPORT;
}

function read(text: string, { mode, maxRecoveries, maxDepth = Infinity, file }: ReadOptions = {}): Reading {
  // No tool recurses, and entities are safe within their limit, so neither needs a flag.
  const options = { mode, maxRecoveries, maxDepth, allowDTD: true } as ParserOptions;
  const reader = new Reader(resolveOptions(options));
  reader.write(text);
  const declared = reader.document.declaration?.encoding;
  const contradiction = file && declared && findContradiction(declared, file);
  const { document, diagnostics } = reader.end("", contradiction ? wrongEncoding(contradiction, "slip") : undefined);
  return {
    diagnostics: diagnostics.map(toCore).sort((a, b) => a.span.start.offset - b.span.start.offset),
    ast: () => document.toJSON(),
    outline: () => outline(document),
  };
}

function toCore({ code, level, message, span, fix }: XMLDiagnostic): Diagnostic {
  // Input that went unread must fail a check, even if every fault in it was a warning.
  const severity = level === "error" || code === "PARTIAL_PARSE" ? "error" : "warning";
  return { code, severity, message, span: span as Span, ...(fix && { fix }) };
}

function outline(document: XMLDocument): OutlineRow[] {
  const rows: OutlineRow[] = [];
  let depth = 0;
  walk(
    document.children,
    (node) => {
      const { start, end } = node;
      if (isElement(node)) rows.push({ depth: depth++, kind: KINDS[node.ending], text: describe(node), start, end });
      else if (node.content?.trim()) rows.push({ depth, kind: node.type, text: node.content.trim(), start, end });
      return undefined;
    },
    () => depth--,
  );
  return rows;
}

const KINDS = { tag: "element", self: "element", recovered: "element (recovered)", eof: "element (cut off)" };

function describe({ name, attributes }: XMLElement): string {
  return [name, ...[...attributes].map(([key, value]) => `${key}=${JSON.stringify(value)}`)].join(" ");
}

function decode(bytes: Uint8Array): DecodedText {
  const decoder = new ByteDecoder();
  const marked = decoder.write(bytes) + decoder.flush();
  const byteOrderMark = marked.startsWith("\uFEFF");
  const text = byteOrderMark ? marked.slice(1) : marked;
  const { problem, encoding } = decoder;
  if (problem?.lossy) {
    const { line, column } = new LineIndex(text).positionAt(Math.max(0, text.indexOf("\uFFFD")));
    throw new EncodingError(`Line ${line}, column ${column}: ${problem.message}`);
  }
  // A declared legacy encoding has no name here; `encode` finds it in the text again.
  return { text, byteOrderMark, encoding: encoding === "utf-16le" || encoding === "utf-16be" ? encoding : "utf-8" };
}

function encode(text: string, original: DecodedText): Uint8Array {
  const declared = original.encoding === "utf-8" && !original.byteOrderMark ? declaredEncoding(text) : undefined;
  if (declared === undefined || declared.startsWith("utf-")) return encodeText(text, original);

  // The platform encodes only UTF-8, but a single-byte encoding is its decoder's table read backwards.
  const characterOf = (byte: number): string => createDecoder(declared).decode(Uint8Array.of(byte), { stream: true });
  const bytes = new Map(Array.from({ length: 256 }, (_, byte) => [characterOf(byte), byte]));
  return Uint8Array.from(text as Iterable<string>, (character) => {
    const byte = bytes.get(character);
    if (byte !== undefined) return byte;
    throw new EncodingError(`The text cannot be written back as ${declared}. Save it as UTF-8 first.`);
  });
}
