// From the source of a tag to its value.

import type { XMLNode } from "../xml/index.ts";
import { decodeReferences, isElement } from "../xml/internal.ts";
import type { Rules } from "./config.ts";
import { contentOf, ruleFor, type Scope, walkScope } from "./scope.ts";

export interface ValueStyle {
  trim: boolean;
  decodeEntities: boolean;
}

/** The source, less comments, CDATA markers, and white space around the value and its configured children. */
export function readValue(text: string, scope: Scope, children: Rules, style: ValueStyle): string {
  const separators = new Set(style.trim && children.size > 0 ? findSeparators(text, scope, children) : []);
  let value = "";
  let copiedTo = scope.start;
  walkScope(scope, (node) => {
    const replacement = separators.has(node) ? "" : rewrite(node, text, style);
    if (replacement === undefined) return undefined;
    value += text.slice(copiedTo, node.start) + replacement;
    copiedTo = node.end;
    return undefined;
  });
  value += text.slice(copiedTo, scope.end);
  return style.trim ? value.trim() : value;
}

/** The text between the top-level tags, joined. */
export function readUntagged(text: string, { nodes }: Scope, style: ValueStyle): string {
  const prose = nodes.filter((node) => !isElement(node) && !(node.type === "pi" && text.endsWith("?>", node.end)));
  const value = prose.map((node) => rewrite(node, text, style) ?? text.slice(node.start, node.end)).join("");
  return style.trim ? value.trim() : value;
}

/** A `<!--` that is never closed may be prose, so it and what follows it are kept. */
const isClosedComment = (node: XMLNode, text: string): boolean =>
  node.type === "comment" && text.endsWith("-->", node.end);

/** What stands for a node in a value, if that is not its source. */
function rewrite(node: XMLNode, text: string, { trim, decodeEntities }: ValueStyle): string | undefined {
  if (isClosedComment(node, text)) return trim ? "" : undefined;
  if (node.type === "cdata") return trim ? node.content : undefined;
  const decodes = decodeEntities && node.type === "text" && node.undecoded === "text";
  return decodes ? decodeReferences(text.slice(node.start, node.end)) : undefined;
}

/** Runs of white space with a configured child, or the edge of their parent, on either side. */
function* findSeparators(text: string, { nodes, end }: Scope, rules: Rules): Generator<XMLNode> {
  let run: XMLNode[] | undefined = [];
  let hasChild = false;
  for (const node of nodes) {
    if (node.start >= end) break;
    const rule = isElement(node) ? ruleFor(node, rules) : undefined;
    if (rule && isElement(node)) {
      yield* run ?? [];
      if (rule.children.size > 0) yield* findSeparators(text, contentOf(node, end), rule.children);
      run = [];
      hasChild = true;
    } else if (isClosedComment(node, text) || (node.type === "text" && node.content?.trim() === "")) {
      run?.push(node);
    } else {
      run = undefined;
    }
  }
  if (hasChild) yield* run ?? [];
}
