// Makes the nodes. A line that holds only markup gives up its line break; all else is kept.

import { isQuotable, rememberTitle } from "./attributes.ts";
import { commonIndentation, indentationOf } from "./indentation.ts";
import type { Fence } from "./pair.ts";
import type { Source } from "./source.ts";
import type { TagToken, Token } from "./tokens.ts";
import type { CodeFenceNode, ContentNode, ErrorNode, ParseError, TagNode, TextNode } from "./types.ts";

export function fenceNode(source: Source, { opening, until }: Fence): CodeFenceNode {
  const start = source.skipLineEnd(opening.end);
  const end = endOfContent(source, until);
  const indentation = commonIndentation(source, start, end, [], indentationOf(source.lineBefore(opening.start)));
  const node: CodeFenceNode = {
    type: "CodeFence",
    content: source.dedent(start, source.beforeLineBreak(end), indentation),
    location: source.locate(opening.start, until?.kind === "marker" ? source.skipLineEnd(until.end) : end),
  };
  if (opening.language !== undefined) node.language = opening.language;
  if (opening.meta !== undefined) node.meta = opening.meta;
  return node;
}

/** `children` are the section's tags and fences. The text between them is added here. */
export function tagNode(source: Source, opener: TagToken, children: readonly ContentNode[]): TagNode {
  const closer = opener.closesItself ? opener : opener.partner;
  const node: TagNode = {
    type: "Tag",
    tagName: opener.name,
    attributes: opener.attributes ?? {},
    content: opener.closesItself
      ? []
      : addText(source, source.skipLineEnd(opener.end), endOfContent(source, closer), children),
    location: source.locate(opener.start, closer ? source.skipLineEnd(closer.end) : source.text.length),
  };
  if (node.attributes.title) {
    node.title = node.attributes.title;
    rememberTitle(node);
  }
  if (opener.malformed && !Object.values(node.attributes).every(isQuotable)) node.unquotable = true;
  if (!closer) node.unclosed = true;
  return node;
}

export function textNode(source: Source, content: string, start: number, end: number): TextNode {
  return { type: "Text", content, location: source.locate(start, end) };
}

export function errorNode({ message, location }: ParseError, content: string): ErrorNode {
  return { type: "Error", message, content, location };
}

function endOfContent(source: Source, closing: Token | undefined): number {
  return closing ? (source.startOfIndentation(closing.start) ?? closing.start) : source.text.length;
}

function addText(source: Source, start: number, end: number, children: readonly ContentNode[]): ContentNode[] {
  const indentation = commonIndentation(source, start, end, children);
  const content: ContentNode[] = [];
  let from = start;
  for (const child of children) {
    const to = child.location.start.offset;
    const text = source.dedent(from, to, indentation);
    if (text) content.push(textNode(source, text, from, to));
    content.push(child);
    from = child.location.end.offset;
  }
  const text = source.dedent(from, source.beforeLineBreak(end), indentation);
  if (text) content.push(textNode(source, text, from, end));
  return content;
}
