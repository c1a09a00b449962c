export * from "./diagnostics.ts";
export * from "./document.ts";
export { LuciformXMLParser } from "./parser.ts";
export { LuciformSAX } from "./sax.ts";
export { LuciformXMLScanner } from "./scanner.ts";
export { createXMLStream, parseXML } from "./stream.ts";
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
  XMLStream,
  XMLStreamOptions,
} from "./types.ts";
