// Outside every section the rules are strict: a tag that cannot be a section is an Error node, and the rest is prose.

import { lowerCaseTag, midLineTag, strayCloser } from "./errors.ts";
import { errorNode, textNode } from "./nodes.ts";
import type { TopLevelItem } from "./sections.ts";
import type { Source } from "./source.ts";
import { isCapitalised } from "./tag-case.ts";
import type { TagToken } from "./tokens.ts";
import type { ContentNode, ParseError, TagCase } from "./types.ts";

export function readTopLevel(
  items: readonly TopLevelItem[],
  source: Source,
  tagCase: TagCase,
  errors: ParseError[],
): ContentNode[] {
  const closers = pairLiterals(items);
  const content: ContentNode[] = [];
  let readTo = source.start;
  const addProse = (end: number): void => {
    const node = proseNode(source, readTo, end);
    if (node) content.push(node);
  };

  for (const item of items) {
    let node: ContentNode;
    if ("type" in item) {
      node = item;
    } else {
      const error = item.start < readTo ? undefined : judge(item, closers.get(item), content.at(-1), source, tagCase);
      if (!error) continue;
      errors.push(error);
      node = errorNode(error, source.slice(error.location.start.offset, error.location.end.offset));
    }
    addProse(node.location.start.offset);
    content.push(node);
    readTo = node.location.end.offset;
  }
  addProse(source.text.length);
  return content;
}

interface LiteralEnd {
  closer: TagToken;
  /** Whether a section or a fence lies inside the pair. An Error node must not swallow it. */
  holdsNodes: boolean;
}

/** Finds the closer of each literal start tag that has one, and makes the start tag its `partner`. */
function pairLiterals(items: readonly TopLevelItem[]): Map<TagToken, LiteralEnd> {
  const ends = new Map<TagToken, LiteralEnd>();
  const open = new Map<string, TagToken[]>();
  let lastNodeStart = -1;
  for (const item of items) {
    if ("type" in item) {
      lastNodeStart = item.location.start.offset;
    } else if (item.kind === "closer") {
      item.partner = open.get(item.name)?.pop();
      if (item.partner) ends.set(item.partner, { closer: item, holdsNodes: lastNodeStart > item.partner.start });
    } else if (!item.closesItself) {
      if (!open.has(item.name)) open.set(item.name, []);
      open.get(item.name)?.push(item);
    }
  }
  return ends;
}

function judge(
  tag: TagToken,
  end: LiteralEnd | undefined,
  previous: ContentNode | undefined,
  source: Source,
  tagCase: TagCase,
): ParseError | undefined {
  const isLowerCase = !isCapitalised(tag.name);
  // Where lower-case tags are allowed, one is a fault only if it is laid out as a section. Otherwise it is mentioned.
  const mayBeMentioned = isLowerCase && tagCase === "any";
  if (tag.kind === "closer") {
    if (tag.partner || (mayBeMentioned && !(source.opensLine(tag) && source.endsLine(tag)))) return undefined;
    return strayCloser(source, tag, previous);
  }
  // Alone in the middle of a line, as in "List<String>", it is prose.
  if (!end && !source.opensLine(tag)) return undefined;
  const range = end && !end.holdsNodes ? { start: tag.start, end: end.closer.end } : tag;
  if (isLowerCase && tagCase === "capital") return lowerCaseTag(source, tag, end?.closer, range);
  const error = midLineTag(source, tag, end?.closer, range);
  const isInSentence = tagCase === "any" && end !== undefined && !source.endsLine(end.closer);
  return (mayBeMentioned || isInSentence) && !error.fix ? undefined : error;
}

/** Blank lines around prose only set it apart from the sections, so they are left out. */
function proseNode(source: Source, from: number, to: number): ContentNode | undefined {
  let start = from;
  while (start < to && source.skipLineEnd(start) > start) start = source.skipLineEnd(start);
  if (source.skipBlanks(start) >= to) return undefined;

  let end = to;
  for (let lineStart = source.startOfIndentation(end); lineStart !== undefined; ) {
    end = source.beforeLineBreak(lineStart);
    lineStart = source.startOfIndentation(end);
  }
  return textNode(source, source.slice(start, end), start, source.skipLineEnd(end));
}
