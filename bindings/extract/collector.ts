// Applies the configuration to the tree, one level at a time.

import type { Span } from "../core/position.ts";
import type { XMLElement, XMLNode } from "../xml/index.ts";
import { isElement } from "../xml/internal.ts";
import type { Rule, Rules } from "./config.ts";
import { XMLStructureError } from "./errors.ts";
import { findMatches, isCutOff, type Scope, walkScope } from "./scope.ts";
import type { TagValue } from "./types.ts";
import { readValue, type ValueStyle } from "./value.ts";

export interface Policy extends ValueStyle {
  strict: boolean;
  recover: boolean;
}

const nameOf = (node: XMLNode | undefined): string => (node && isElement(node) ? node.name.toLowerCase() : "root");

export class Collector {
  /** By name in lower case. */
  readonly values = new Map<string, TagValue>();
  readonly warnings: string[] = [];
  readonly incomplete = new Set<string>();
  readonly #text: string;
  readonly #policy: Policy;
  readonly #wholeSpan: () => Span;

  constructor(text: string, policy: Policy, wholeSpan: () => Span) {
    this.#text = text;
    this.#policy = policy;
    this.#wholeSpan = wholeSpan;
  }

  collect(scope: Scope, rules: Rules): void {
    const matches = findMatches(scope, rules, this.#policy.recover);
    this.#warnOfUnconfigured(scope, new Set([...matches.values()].flat().map(({ element }) => element)));
    for (const [rule, found] of matches) {
      if (found.length === 0) this.#miss(rule, scope);
      for (const match of this.#choose(rule, found)) this.#take(rule, match, scope);
    }
  }

  /** First the unconfigured children, then what lies inside them. */
  #warnOfUnconfigured(scope: Scope, matched: Set<XMLElement | undefined>): void {
    const children: XMLElement[] = [];
    const descendants: XMLElement[] = [];
    walkScope(scope, (node) => {
      if (!isElement(node) || matched.has(node)) return "skip";
      (node.parent === scope.element ? children : descendants).push(node);
      return undefined;
    });
    for (const element of [...children, ...descendants]) {
      this.#warn(`Unconfigured tag <${nameOf(element)}> found inside '${nameOf(element.parent)}'`, element);
    }
  }

  #choose({ name, type }: Rule, found: Scope[]): Scope[] {
    if (type === "list" && found.length === 1) this.#warn(`List <${name}> contains only 1 element.`, found[0].element);
    if (type === "list" || found.length < 2) return found;
    this.#fail(`Multiple <${name}> found, but 'single' is required.`, found[1].element);
    const complete = found.findLast(({ element }) => element?.closed) ?? found.findLast((match) => !isCutOff(match));
    return [complete ?? found[0]];
  }

  #take(rule: Rule, match: Scope, scope: Scope): void {
    const parent = match.element?.parent;
    if (parent !== scope.element && nameOf(parent) !== nameOf(match.element)) {
      this.#warn(`Tag <${rule.name}> was taken from inside '${nameOf(parent)}'.`, match.element);
    }
    if (isCutOff(match)) this.incomplete.add(rule.name);
    this.#store(rule, readValue(this.#text, match, rule.children, this.#policy), match.element);
    this.collect(match, rule.children);
  }

  #miss(rule: Rule, { element }: Scope): void {
    const { name, type, optional } = rule;
    const message =
      type === "list"
        ? `List <${name}> is empty (1+ elements required).`
        : `Tag <${name}> not found (single required).`;
    if (!optional) this.#fail(message, element);
    this.#leaveGaps(rule, element);
  }

  /** The singles under a list have one entry for each item, so that they line up. */
  #leaveGaps(rule: Rule, element: XMLElement | undefined): void {
    if (rule.type === "list" || !rule.underList) return;
    this.#store(rule, undefined, element);
    for (const child of rule.children.values()) this.#leaveGaps(child, element);
  }

  /** The result is flat, so rules of the same name at different places share one property. */
  #store({ name, type, underList }: Rule, value: string | undefined, element: XMLElement | undefined): void {
    const key = name.toLowerCase();
    const earlier = this.values.get(key);
    const isMany = type === "list" || underList;
    if (isMany && Array.isArray(earlier)) {
      earlier.push(value);
      return;
    }
    if (earlier !== undefined) {
      const problem = isMany ? `Tag <${name}> was previously single, now list encountered.` : undefined;
      this.#fail(problem ?? `Multiple <${name}> found, but 'single' is required.`, element);
    }
    this.values.set(key, isMany ? [value] : value);
  }

  #warn(message: string, element: XMLElement | undefined): void {
    if (this.#policy.strict) this.#fail(`Strict mode error: ${message}`, element);
    else this.warnings.push(message);
  }

  #fail(message: string, element: XMLElement | undefined): void {
    if (!this.#policy.recover) throw new XMLStructureError(message, element?.span ?? this.#wholeSpan());
    this.warnings.push(message);
  }
}
