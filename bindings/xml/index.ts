export type { Fix, Severity, TextEdit } from "../core/diagnostic.ts";
export { applyFixes } from "../core/fixes.ts";
export type { RepairResult } from "../core/guard.ts";
export type { Position, Span } from "../core/position.ts";
export { LuciformXMLParser } from "./compat/parser.ts";
export * from "./diagnostics.ts";
export * from "./document.ts";
export { createXMLStream, parseXML } from "./parse.ts";
export { repair } from "./repair.ts";
export { LuciformSAX } from "./sax.ts";
export { LuciformXMLScanner } from "./scanner.ts";
export type {
  Diagnostic,
  Ending,
  Location,
  ParseResult,
  ParserOptions,
  RecoveryReport,
  SAXHandlers,
  ScannerOptions,
  ScannerState,
  Token,
  XMLDiagnostic,
  XMLResult,
  XMLStream,
  XMLStreamOptions,
} from "./types.ts";
