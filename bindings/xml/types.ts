export type { Diagnostic, ParseResult, RecoveryReport, XMLDiagnostic, XMLResult } from "./compat/result.ts";
export type { ScannerState, Token } from "./compat/scanner.ts";
export type {
  Attribute,
  QName,
  XMLDeclaration,
  XMLDoctype,
  XMLDocument,
  XMLElement,
  XMLNode,
} from "./compat/shapes.ts";
export type { ParserOptions, SAXHandlers, ScannerOptions, XMLStreamOptions } from "./options.ts";
export type { XMLStream } from "./parse.ts";
export type { Ending } from "./tree/data.ts";
export type { Location } from "./tree/location.ts";
