// What the functions that read a tree need of its nodes. The classes in nodes.ts have these fields, and call those functions.

import type { Span } from "../../core/position.ts";
import type { Memory } from "../report/memory.ts";
import type { Attributes } from "../scan/attributes.ts";
import type { Source } from "../scan/source.ts";

/** The kinds of node. `pi` is a processing instruction. The parsers make no `doctype` node. */
export type NodeType = "element" | "text" | "comment" | "pi" | "cdata" | "doctype";

/** How an element ended: at its end tag, as `<a/>`, at a repair, or where the input stopped. */
export type Ending = "tag" | "self" | "recovered" | "eof";

/** What many parsed nodes have in common. They share one such object, which keeps each node small. */
export interface Origin {
  readonly source: Source;
  readonly memory: Memory;
  /** Set if `content` and attributes are still as written. In `"literal"` text, such as CDATA, an `&` means nothing. */
  readonly undecoded: "text" | "literal" | undefined;
  /** Whether a colon in a name marks a prefix. */
  readonly hasNamespaces: boolean;
}

export interface NodeData {
  readonly type: NodeType;
  readonly content: string | undefined;
  readonly children: readonly NodeData[];
  readonly parent: NodeData | undefined;
  readonly span: Span | undefined;
  readonly origin: Origin | undefined;
  readonly spaceBefore: string;
}

export interface ElementData extends NodeData {
  readonly name: string;
  readonly ending: Ending;
  readonly selfClosing: boolean;
  readonly spaceAtEnd: string;
  readonly ownAttributes: Attributes | undefined;
  readonly ownNamespaces?: Map<string, string> | undefined;
}

export function isElementData(node: NodeData): node is ElementData {
  return node.type === "element";
}
