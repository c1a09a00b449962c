import type { CommonResult, Diagnostic, Fix } from "../core/diagnostic.ts";
import type { Span } from "../core/position.ts";

/** A stretch of the source as it was written, stripped indentation included. */
export interface Location extends Span {
  /** The `filename` option, if one was given. */
  source?: string;
}

/** The root of every tree. */
export interface DocumentNode {
  /** Tells the kinds of node apart. */
  type: "Document";
  /** The top-level nodes, in order. */
  content: ContentNode[];
  /** From the start of the first child to the end of the last. */
  location: Location;
}

/** A section, such as `<Task>…</Task>`. */
export interface TagNode {
  /** Tells the kinds of node apart. */
  type: "Tag";
  /** The name as it is written. The words of a name such as "Hard Limits" are joined by one space. */
  tagName: string;
  /** The `title` attribute, unless it is empty. To change a title for `stringify`, set this field. */
  title?: string;
  /** Every attribute, `title` included. Values are as written: there are no escapes or entities. */
  attributes: Record<string, string>;
  /** The nodes inside the section, in order. */
  content: ContentNode[];
  /** Set on a top-level tag that has no end tag, and so runs to the end of the input. */
  unclosed?: true;
  /** Set if a badly quoted value in the source holds both `"` and `'`. `stringify` then writes it back that way. */
  unquotable?: true;
  /** From the `<` through the end tag, and the line break if one follows. */
  location: Location;
}

/** All the text between two other nodes. */
export interface TextNode {
  /** Tells the kinds of node apart. */
  type: "Text";
  /** The text, less the indentation of its section. Lines end in `\n`, whatever the source used. */
  content: string;
  /** Where the text is in the source. */
  location: Location;
}

/** A Markdown code fence. */
export interface CodeFenceNode {
  /** Tells the kinds of node apart. */
  type: "CodeFence";
  /** The first word after the opening marker. */
  language?: string;
  /** The rest of that line. */
  meta?: string;
  /** The code, without its markers, the indentation it shares with them or a last line break. */
  content: string;
  /** From the opening marker through the line of the closing one. */
  location: Location;
}

/** A top-level construct that breaks the rules. */
export interface ErrorNode {
  /** Tells the kinds of node apart. */
  type: "Error";
  /** The message of its diagnostic. */
  message: string;
  /** Its source. */
  content: string;
  /** Where it is in the source. */
  location: Location;
}

/** A node that can stand inside a document or a section. */
export type ContentNode = TagNode | TextNode | CodeFenceNode | ErrorNode;

/** Any node of the tree. */
export type Node = DocumentNode | ContentNode;

/** The kinds of fault that a .llm document can have. All of them are errors. */
export type ErrorCode =
  "LOWERCASE_TAG" | "MID_LINE_TAG" | "UNQUOTED_ATTRIBUTE" | "UNCLOSED_TAG" | "STRAY_END_TAG" | "TOO_DEEP" | "TOO_LONG";

/** A fault in a document, in the shape that llm-ast gives it. */
export interface ParseError {
  /** The kind of fault. Codes never change, so a program can match on them. */
  code: ErrorCode;
  /** What is wrong, for a person to read. */
  message: string;
  /** Where the fault is. */
  location: Location;
  /** How to mend it. There is none where a fix would be a guess. */
  fix?: Fix;
}

/** What `parse` returns. It is plain data. */
export interface ParseResult extends CommonResult<Diagnostic<ErrorCode>> {
  /** The tree. It holds all the text, however faulty. */
  ast: DocumentNode;
  /** The same faults as `diagnostics`, in llm-ast's shape and in source order. */
  errors: ParseError[];
}

/** Which names can begin a section: those with a capital first, or those with any letter first. */
export type TagCase = "capital" | "any";

/** The options of `parse` and `repair`. */
export interface ParseOptions {
  /** Copied to `source` in each location. */
  filename?: string;
  /** With "any", `<instructions>` is a section as `<Instructions>` is. The default is "capital". */
  tagCase?: TagCase;
  /** How deeply tags may nest. Deeper ones stay text. The default is 1,000. */
  maxDepth?: number;
  /** How long the input may be, in UTF-16 units. A longer one becomes one Error node. The default is 10,000,000. */
  maxLength?: number;
}
