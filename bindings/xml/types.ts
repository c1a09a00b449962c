import type { Fix } from "../core/diagnostic.ts";
import type { Span } from "../core/position.ts";
import type { XMLDocument } from "./tree/document.ts";

export type { XMLDeclaration, XMLDoctype, XMLDocument, XMLElement, XMLNode } from "./tree/shapes.ts";

/** `line` and `column` count from 1. `position` counts UTF-16 units from 0, a byte-order mark included. */
export interface Location {
  line: number;
  column: number;
  position: number;
}

export interface QName {
  localName: string;
  prefix?: string;
  namespace?: string;
}

export interface Attribute {
  name: QName;
  value: string;
  location: Location;
}

/** How an element ended: at its end tag, as `<a/>`, at a repair, or where the input stopped. */
export type Ending = "tag" | "self" | "recovered" | "eof";

export type ScannerState = "Text" | "StartTag" | "EndTag" | "Comment" | "PI" | "CDATA" | "Doctype";

export interface Token {
  type: ScannerState;
  /** The whole source of a tag; for anything else, what stands between its delimiters. */
  content: string;
  location: Location;
  tagName?: string;
  attributes?: Map<string, string>;
  selfClosing?: boolean;
  duplicateAttributes?: string[];
  /** Attributes without a value, or without quotes around it. */
  invalidAttributes?: string[];
  closed?: boolean;
}

/** Match on `code`, which is stable; `message` and `suggestion` are for people. */
export interface Diagnostic {
  level: "info" | "warn" | "error";
  code: string;
  message: string;
  location?: Location;
  suggestion?: string;
  span?: Span;
  /** Edits that repair the fault, where there is one obvious way. */
  fix?: Fix;
}

export interface RecoveryReport {
  attempts: number;
  /** Whether `maxRecoveries` was passed, so that the rest of the input went unread. */
  capped: boolean;
  /** The codes of the repairs, each once, in the order first seen. */
  codes?: string[];
  notes?: string[];
}

/** The parsers fill in every field. The optional ones may be left out of a result that is made by hand. */
export interface ParseResult {
  /** No error was found, and all of the input was read. */
  success: boolean;
  document?: XMLDocument;
  errors: Diagnostic[];
  diagnostics: Diagnostic[];
  recoveryCount: number;
  nodeCount: number;
  recoveryReport?: RecoveryReport;
}

/** Each limit is a whole number from 0, or Infinity. Past one, reading stops with one error. */
export interface ScannerOptions {
  /** Levels of elements. Default 1,000. */
  maxDepth?: number;
  /** Characters in one run of text, CDATA section or DOCTYPE. Default 100 million, and none without a tree. */
  maxTextLength?: number;
  /** References to declared entities that are expanded, nested ones included. Default 100,000. */
  entityExpansionLimit?: number;
  /** Expand the entities and apply the attribute defaults that the DOCTYPE declares. Default false. */
  allowDTD?: boolean;
  /** Attributes on one element, namespace declarations aside. Default 1,000. */
  maxAttrCount?: number;
  /** Default 10 million characters. */
  maxAttrValueLength?: number;
  /** Default 10 million characters. */
  maxCommentLength?: number;
  /** Default 10 million characters. */
  maxPILength?: number;
  /** false reports element and attribute names that are not ASCII. Default true. */
  useUnicodeNames?: boolean;
}

export interface ParserOptions extends ScannerOptions {
  /**
   * `strict` accepts only well-formed XML. `permissive` also accepts prose and several roots, and reports each repair
   * as an error. In `luciform-permissive`, the default, a repair that loses nothing is a warning.
   */
  mode?: "strict" | "permissive" | "luciform-permissive";
  /** Stop reading after more repairs than this. No limit by default. */
  maxRecoveries?: number;
  /** Join text that only a dropped tag separates. Default true. */
  coalesceTextNodes?: boolean;
  /** Decode `content`, attribute values and SAX text. Default true, but false in the `Luciform` classes. */
  decodeEntities?: boolean;
  /** Keep text nodes that hold only white space. Default true, but false in the `Luciform` classes. */
  preserveWhitespace?: boolean;
  /** Elements whose content is text up to their end tag, such as code, HTML or a diff. */
  rawTags?: readonly string[];
  /** An element that is already open, because its start tag was in the prompt. */
  startsInside?: string;
  /** A lone tag between single backticks is prose. Default true, except in `strict`. */
  codeSpans?: boolean;
  /** false makes the colon an ordinary name character, and `xmlns` an ordinary attribute. Default true. */
  namespaces?: boolean;
}

/** Every start has its end, however broken the input. */
export interface SAXHandlers {
  /** The attributes include namespace declarations. */
  onStartElement?: (name: string, attributes: Map<string, string>) => void;
  onEndElement?: (name: string, ending: Ending) => void;
  /** A stream gives a run of text in as many pieces as it arrives in. */
  onText?: (text: string) => void;
  onComment?: (text: string, closed: boolean) => void;
  onCDATA?: (text: string, closed: boolean) => void;
  /** The target and the data, as one string. The XML declaration comes this way too. */
  onPI?: (content: string, closed: boolean) => void;
  /** Starts with the word DOCTYPE. */
  onDoctype?: (content: string) => void;
}

export interface XMLStreamOptions extends ParserOptions, SAXHandlers {
  /** false leaves `document` empty, so that memory does not grow with the input. Default true. */
  buildTree?: boolean;
}

export interface XMLStream {
  /** The tree so far. An element that is still open has the ending `"eof"`. */
  readonly document: XMLDocument;
  /** Takes text or bytes, cut anywhere. */
  write(chunk: string | Uint8Array): void;
  end(): Required<ParseResult>;
}
