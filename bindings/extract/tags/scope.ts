import type { OffsetRange } from "../../core/position.ts";
import type { Rule, Rules, Vocabulary } from "./config.ts";
import { type Element, type Outline, TOP } from "./outline.ts";

/** A stretch of the text in which tags are looked for: the whole of it, or the content of one element. */
export interface Scope extends OffsetRange {
  /** TOP for the whole text. */
  element: Element;
}

/** A model drafts its answer in these, so the tags inside one are taken only as a last resort. */
const REASONING_TAGS = new Set(["think", "thinking", "reasoning"]);

/** Visits the elements that start inside the scope, which may end before its element does. */
export function walkScope(outline: Outline, scope: Scope, enter: (element: Element) => "skip" | "enter"): void {
  const last = outline.after(scope.element);
  for (let element = scope.element + 1; element < last; ) {
    if (outline.start(element) >= scope.end && !outline.isFromPrompt(element)) return;
    element = enter(element) === "skip" ? outline.after(element) : element + 1;
  }
}

/** The element's key in `names`, if it has one. A name of several words goes before its first word alone. */
export function configuredName(outline: Outline, element: Element, names: Rules | Vocabulary): string | undefined {
  if (names.size === 0) return undefined;
  const phrase = outline.phrase(element);
  const name = phrase !== undefined && names.has(phrase) ? phrase : outline.name(element);
  return names.has(name) ? name : undefined;
}

export function ruleFor(outline: Outline, element: Element, rules: Rules): Rule | undefined {
  const name = configuredName(outline, element, rules);
  return name === undefined ? undefined : rules.get(name);
}

export function contentOf(outline: Outline, element: Element, limit: number): Scope {
  return { element, start: outline.contentStart(element), end: Math.min(outline.contentEnd(element), limit) };
}

/** A `<root>` around everything stands for the top level, unless it is itself configured. */
export function topScope(outline: Outline, rules: Rules): Scope {
  const isWrapped = outline.nodeCount > 0 && outline.after(0) === outline.nodeCount && outline.name(0) === "root";
  return { element: isWrapped && !rules.has("root") ? 0 : TOP, start: 0, end: outline.contentEnd(TOP) };
}

/**
 * The elements that each rule matches, in order. They are direct children unless `recover` is set, which looks through
 * every element that is unconfigured or was left open.
 */
export function findMatches(outline: Outline, scope: Scope, rules: Rules, recover: boolean): Map<Rule, Element[]> {
  const matches = new Map([...rules.values()].map((rule): [Rule, Element[]] => [rule, []]));
  walkScope(outline, scope, (element) => {
    const rule = ruleFor(outline, element, rules);
    if (rule) matches.get(rule)?.push(element);
    if (!recover) return "skip";
    return outline.isClosed(element) && (rule || REASONING_TAGS.has(outline.name(element))) ? "skip" : "enter";
  });
  if (!recover) return matches;

  // As a last resort, look inside the rest. A tag that is never closed there was only being mentioned.
  for (const [rule, found] of matches) {
    if (found.length > 0) continue;
    walkScope(outline, scope, (element) => {
      if (!outline.isClosed(element) || ruleFor(outline, element, rules) !== rule) return "enter";
      found.push(element);
      return "skip";
    });
  }
  return matches;
}

/** The content of one of a rule's matches. In `<step>A<step>B`, the first step ends where the second starts. */
export function matchAt(outline: Outline, found: readonly Element[], index: number, scope: Scope): Scope {
  return contentOf(outline, found[index], index + 1 < found.length ? outline.start(found[index + 1]) : scope.end);
}

/** Whether the end of the text, and not a tag, is what ended the value. */
export function isCutOff(outline: Outline, { element, end }: Scope): boolean {
  return outline.ending(element) === "eof" && end === outline.contentEnd(element);
}
