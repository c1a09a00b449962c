import type { XMLElement, XMLNode } from "../xml/index.ts";
import { isElement, walk } from "../xml/internal.ts";
import type { Rule, Rules } from "./config.ts";

/** A stretch of the text in which tags are looked for: the whole of it, or the content of one element. */
export interface Scope {
  /** Unset for the whole text. */
  element: XMLElement | undefined;
  nodes: readonly XMLNode[];
  start: number;
  end: number;
}

/** Walks what starts inside the scope, which may end before its element does. */
export function walkScope({ nodes, end }: Scope, enter: (node: XMLNode) => "skip" | undefined): void {
  walk(nodes, (node) => (node.start < end ? enter(node) : "stop"));
}

/** A model may write a name of several words, `<key points>`, which parses as a name and empty attributes. */
export function ruleFor(element: XMLElement, rules: Rules): Rule | undefined {
  if (rules.size === 0) return undefined;
  const words = element.ownAttributes && [element.name, ...element.ownAttributes.keys()].join(" ");
  return (words && rules.get(words.toLowerCase())) || rules.get(element.name.toLowerCase());
}

export function contentOf(element: XMLElement, limit: number): Scope {
  return { element, nodes: element.children, start: element.contentStart, end: Math.min(element.contentEnd, limit) };
}

/**
 * The contents of the elements that each rule matches, in order. They are direct children unless `recover` is set,
 * which looks through every element that is unconfigured or was left open.
 */
export function findMatches(scope: Scope, rules: Rules, recover: boolean): Map<Rule, Scope[]> {
  const matches = new Map([...rules.values()].map((rule): [Rule, Scope[]] => [rule, []]));
  if (rules.size === 0) return matches;
  const add = (found: Scope[], element: XMLElement): void => {
    // In `<step>A<step>B`, the second start tag is where the first step ends.
    const previous = found.at(-1);
    if (previous) previous.end = Math.min(previous.end, element.start);
    found.push(contentOf(element, scope.end));
  };

  walkScope(scope, (node) => {
    if (!isElement(node)) return undefined;
    const rule = ruleFor(node, rules);
    if (rule) add(matches.get(rule) as Scope[], node);
    return recover && !(rule && node.closed) ? undefined : "skip";
  });
  if (!recover) return matches;

  // As a last resort, look inside other configured tags. One that is never closed there was only being mentioned.
  for (const [rule, found] of matches) {
    if (found.length > 0) continue;
    walkScope(scope, (node) => {
      if (!isElement(node) || !node.closed || ruleFor(node, rules) !== rule) return undefined;
      add(found, node);
      return "skip";
    });
  }
  return matches;
}

/** Whether the end of the text, and not a tag, is what ended the value. */
export function isCutOff({ element, end }: Scope): boolean {
  return element?.ending === "eof" && end === element.contentEnd;
}
