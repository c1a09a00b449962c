import { tooDeep, unclosedTag, unquotedAttribute } from "./errors.ts";
import { isMentionedOpener } from "./mentions.ts";
import { fenceNode, tagNode } from "./nodes.ts";
import type { Fence } from "./pair.ts";
import type { Source } from "./source.ts";
import type { TagToken } from "./tokens.ts";
import type { ContentNode, ParseError } from "./types.ts";

/** What lies at the top level besides text: finished nodes, and tags that belong to no section. */
export type TopLevelItem = ContentNode | TagToken;

/** Nests paired tags into Tag nodes, and reports the faults of those at the top level. */
export function nestSections(
  items: readonly (TagToken | Fence)[],
  source: Source,
  maxDepth: number,
  errors: ParseError[],
): TopLevelItem[] {
  const top: TopLevelItem[] = [];
  const open: { opener: TagToken; children: ContentNode[] }[] = [];
  const add = (node: ContentNode): number => (open.at(-1)?.children ?? top).push(node);
  const closeSection = (): void => {
    const section = open.pop();
    if (section) add(tagNode(source, section.opener, section.children));
  };
  let isTooDeep = false;

  for (const item of items) {
    if (item.kind === "opener" && isMentionedOpener(item, source)) demote(item);
    if (item.kind === "fence") {
      add(fenceNode(source, item));
    } else if (item.kind === "closer" && item.partner) {
      if (item.partner === open.at(-1)?.opener) closeSection();
    } else if (!beginsSection(item, open.length)) {
      if (open.length === 0 && item.kind !== "opener") top.push(item);
    } else if (open.length >= maxDepth) {
      if (!isTooDeep) errors.push(tooDeep(source, item, maxDepth));
      isTooDeep = true;
    } else {
      if (open.length === 0) errors.push(...topLevelFaults(source, item, items));
      open.push({ opener: item, children: [] });
      if (item.closesItself) closeSection();
    }
  }
  closeSection();
  return top;
}

/** Makes a start tag, and the end tag that it had, part of the text. */
function demote(opener: TagToken): void {
  if (opener.partner) opener.partner.partner = undefined;
  opener.partner = undefined;
  opener.kind = "literal";
}

function beginsSection(tag: TagToken, depth: number): boolean {
  if (tag.kind !== "opener") return false;
  if (tag.partner || tag.closesItself) return true;
  // With no closer and no value, "<Your name here>" is a placeholder in prose rather than a broken tag.
  const isPlaceholder = tag.words && Object.keys(tag.attributes ?? {}).length === 1 && !tag.words.includes("=");
  return depth === 0 && !isPlaceholder;
}

function topLevelFaults(source: Source, opener: TagToken, items: readonly (TagToken | Fence)[]): ParseError[] {
  const faults: ParseError[] = [];
  if (!opener.partner && !opener.closesItself) {
    const tagsInside = items.filter((item): item is TagToken => item.kind !== "fence" && item.start > opener.start);
    faults.push(unclosedTag(source, opener, tagsInside));
  }
  if (opener.malformed || opener.words) faults.push(unquotedAttribute(source, opener));
  return faults;
}
