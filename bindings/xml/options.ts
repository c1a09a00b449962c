import type { Ending } from "./tree/data.ts";

/** The limits, and how a DOCTYPE is read. A limit is a whole number from 0, or Infinity. Past one, reading stops with one error. */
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
  /** Characters in one attribute value. Default 10 million. */
  maxAttrValueLength?: number;
  /** Characters in one comment. Default 10 million. */
  maxCommentLength?: number;
  /** Characters in one processing instruction. Default 10 million. */
  maxPILength?: number;
  /**
   * Megabytes that the text, the tree and the diagnostics may take, by an estimate that is the same on every machine.
   * Default 1,800, which fits a heap of 2 GB.
   */
  maxMemory?: number;
  /** false reports element and attribute names that are not ASCII. Default true. */
  useUnicodeNames?: boolean;
}

/** How a text is read. An option of the wrong type throws. */
export interface ParserOptions extends ScannerOptions {
  /**
   * `strict` accepts only well-formed XML. `permissive` also accepts prose and several roots, and reports each repair
   * as an error. In `luciform-permissive`, the default, a repair that loses nothing is a warning.
   */
  mode?: "strict" | "permissive" | "luciform-permissive";
  /** Stop reading after more repairs than this. There is no limit by default, except for 4 million in `repair`. */
  maxRecoveries?: number;
  /** Make one node of two texts that have only a skipped end tag between them. Default true. */
  coalesceTextNodes?: boolean;
  /** Decode `content`, attribute values and SAX text. Default true, but false with `tags` and in the `Luciform` classes. */
  decodeEntities?: boolean;
  /** Keep text nodes that hold only white space. Default true, but false in the `Luciform` classes. */
  preserveWhitespace?: boolean;
  /**
   * The only names that are markup, in any letter case. Everything else is text and is kept as written, so a stream
   * holds back only what may become one of these tags. It turns the defaults of `decodeEntities` and `namespaces` to
   * false, and cannot be used in `strict`.
   */
  tags?: readonly string[];
  /** Elements whose content is text up to their end tag, such as code, HTML or a diff. */
  rawTags?: readonly string[];
  /** An element that is already open, because its start tag was in the prompt. */
  startsInside?: string;
  /** A lone tag between single backticks is prose. Default true, except in `strict`. */
  codeSpans?: boolean;
  /** false makes the colon an ordinary name character, and `xmlns` an ordinary attribute. Default true, but not with `tags`. */
  namespaces?: boolean;
}

/** Functions to call while a text is read. Every start event is followed by its end event, however broken the text. */
export interface SAXHandlers {
  /** Called at a start tag. The attributes include namespace declarations. */
  onStartElement?: (name: string, attributes: Map<string, string>) => void;
  /** Called when an element ends, also for `<a/>` and for an element that is never closed. */
  onEndElement?: (name: string, ending: Ending) => void;
  /** Called with text, white space included. A stream gives a run of text in as many pieces as it arrives in. */
  onText?: (text: string) => void;
  /** Called once for each comment. `closed` is false if it has no `-->`. */
  onComment?: (text: string, closed: boolean) => void;
  /** Called once for each CDATA section, when it ends. `closed` is false if it has no `]]>`. */
  onCDATA?: (text: string, closed: boolean) => void;
  /** Called with the target and data of a processing instruction as one string, and with the XML declaration. */
  onPI?: (content: string, closed: boolean) => void;
  /** Called with what stands between `<!` and `>`, starting with the word DOCTYPE. */
  onDoctype?: (content: string) => void;
}

/** The options of `parseXML`, and handlers for events. */
export interface XMLStreamOptions extends ParserOptions, SAXHandlers {
  /** false leaves `document` empty, so that memory does not grow with the input. Default true. */
  buildTree?: boolean;
}
