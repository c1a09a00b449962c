import type { Fix } from "../core/diagnostic.ts";
import type { Span } from "../core/position.ts";

/** A stretch of the source as it was written, stripped indentation included. */
export interface Location extends Span {
  /** The `filename` option, if one was given. */
  source?: string;
}

/** Always the root. Its location runs from its first child to its last. */
export interface DocumentNode {
  type: "Document";
  content: ContentNode[];
  location: Location;
}

/** A section. Its location runs from its `<` through its end tag, and the line break if one follows. */
export interface TagNode {
  type: "Tag";
  /** The words of a name such as "Hard Limits" are joined by one space. */
  tagName: string;
  /** The `title` attribute, unless it is empty. */
  title?: string;
  /** Every attribute, `title` included. Values are as written: there are no escapes or entities. */
  attributes: Record<string, string>;
  content: ContentNode[];
  /** Set on a top-level tag that has no end tag, and so runs to the end of the input. */
  unclosed?: true;
  location: Location;
}

/** All the text between two other nodes. Lines end in `\n`, whatever the source used. */
export interface TextNode {
  type: "Text";
  content: string;
  location: Location;
}

export interface CodeFenceNode {
  type: "CodeFence";
  /** The first word after the opening marker. */
  language?: string;
  /** The rest of that line. */
  meta?: string;
  /** The code, without its markers, the indentation it shares with them or a last line break. */
  content: string;
  location: Location;
}

/** A top-level construct that breaks the rules. */
export interface ErrorNode {
  type: "Error";
  message: string;
  /** Its source. */
  content: string;
  location: Location;
}

export type ContentNode = TagNode | TextNode | CodeFenceNode | ErrorNode;
export type Node = DocumentNode | ContentNode;

export type ErrorCode =
  "LOWERCASE_TAG" | "MID_LINE_TAG" | "UNQUOTED_ATTRIBUTE" | "UNCLOSED_TAG" | "STRAY_END_TAG" | "TOO_DEEP" | "TOO_LONG";

/** A fault in a document. Match on `code`, which is stable; `message` is for people. */
export interface ParseError {
  code: ErrorCode;
  message: string;
  location: Location;
  fix?: Fix;
}

export interface ParseResult {
  ast: DocumentNode;
  /** In source order. */
  errors: ParseError[];
}

export interface ParseOptions {
  /** Copied to `source` in each location. */
  filename?: string;
  /** How deeply tags may nest. Deeper ones stay text. */
  maxDepth?: number;
  /** How long the input may be, in UTF-16 units. A longer one becomes a single Error node. */
  maxLength?: number;
}
