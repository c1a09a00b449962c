// Applies the configuration to the outline, one level at a time.

import { excerpt } from "../../core/excerpt.ts";
import type { OffsetRange } from "../../core/position.ts";
import type { TagValue } from "../types.ts";
import type { Rule, Rules } from "./config.ts";
import type { Findings } from "./findings.ts";
import { type Element, type Outline, TOP } from "./outline.ts";
import type { Reply } from "./reply.ts";
import { findMatches, isCutOff, matchAt, type Scope, walkScope } from "./scope.ts";
import type { Values } from "./value.ts";

/** Programs match on these messages, so a name is cut only far past any real length. */
const MAX_QUOTED_NAME = 200;

const tooMany = (name: string): string => `Multiple <${name}> found, but 'single' is required.`;

export class Collector {
  /** By name in lower case. */
  readonly values = new Map<string, TagValue>();
  readonly incomplete = new Set<string>();
  readonly #reply: Reply;
  readonly #findings: Findings;
  readonly #outline: Outline;
  readonly #source: Values;
  readonly #recover: boolean;
  /** 1 for each element that a rule matched at the level that is being collected. */
  readonly #isMatched: Uint8Array;

  constructor(reply: Reply, outline: Outline, source: Values, recover: boolean) {
    this.#reply = reply;
    this.#findings = reply.findings;
    this.#outline = outline;
    this.#source = source;
    this.#recover = recover;
    this.#isMatched = new Uint8Array(outline.nodeCount);
  }

  collect(scope: Scope, rules: Rules): void {
    if (rules.size === 0) {
      this.#warnOfUnconfigured(scope);
      return;
    }
    const matches = findMatches(this.#outline, scope, rules, this.#recover);
    for (const found of matches.values()) for (const element of found) this.#isMatched[element] = 1;
    this.#warnOfUnconfigured(scope);
    for (const found of matches.values()) for (const element of found) this.#isMatched[element] = 0;

    for (const [rule, found] of matches) {
      if (found.length === 0) this.#miss(rule, scope);
      else if (rule.type === "single") this.#take(rule, this.#chooseOne(rule, found, scope), scope);
      else this.#takeAll(rule, found, scope);
    }
  }

  /** First the unconfigured children, then what lies inside them. */
  #warnOfUnconfigured(scope: Scope): void {
    const outline = this.#outline;
    for (const wantsChildren of [true, false]) {
      walkScope(outline, scope, (element) => {
        if (this.#isMatched[element] === 1) return "skip";
        const parent = outline.parent(element);
        if ((parent === scope.element) === wantsChildren) {
          const describe = () => `Unconfigured tag <${this.#nameOf(element)}> found inside '${this.#nameOf(parent)}'`;
          this.#findings.warn("UNCONFIGURED_TAG", describe, this.#rangeOf(element));
        }
        return wantsChildren ? "skip" : "enter";
      });
    }
  }

  /** The last complete one. One that is shown in a fence counts only if there is no other. */
  #chooseOne({ name }: Rule, found: Element[], scope: Scope): Scope {
    const outline = this.#outline;
    const at = (index: number): Scope => matchAt(outline, found, index, scope);
    if (found.length === 1) return at(0);
    this.#findings.fail("REPEATED_TAG", tooMany(name), this.#rangeOf(found[1]));
    const preferences = [
      (element: Element) =>
        outline.isClosed(element) && this.#reply.code().at(outline.start(element))?.kind !== "fence",
      (element: Element) => outline.isClosed(element),
      (_: Element, index: number) => !isCutOff(outline, at(index)),
    ];
    return at(preferences.map((prefers) => found.findLastIndex(prefers)).find((index) => index !== -1) ?? 0);
  }

  #takeAll(rule: Rule, found: Element[], scope: Scope): void {
    if (found.length === 1) {
      this.#findings.warn(
        "ONE_ITEM_LIST",
        () => `List <${rule.name}> contains only 1 element.`,
        this.#rangeOf(found[0]),
      );
    }
    for (const index of found.keys()) this.#take(rule, matchAt(this.#outline, found, index, scope), scope);
  }

  #take(rule: Rule, match: Scope, scope: Scope): void {
    const outline = this.#outline;
    const parent = outline.parent(match.element);
    if (parent !== scope.element && outline.name(parent) !== outline.name(match.element)) {
      const describe = () => `Tag <${rule.name}> was taken from inside '${this.#nameOf(parent)}'.`;
      this.#findings.warn("MISPLACED_TAG", describe, this.#rangeOf(match.element));
    }
    if (isCutOff(outline, match)) this.incomplete.add(rule.name);
    this.#store(rule, this.#source.read(match, rule.children), match.element);
    this.collect(match, rule.children);
  }

  #miss(rule: Rule, { element }: Scope): void {
    const { name, type, optional } = rule;
    const message =
      type === "list"
        ? `List <${name}> is empty (1+ elements required).`
        : `Tag <${name}> not found (single required).`;
    if (!optional) this.#findings.fail("MISSING_TAG", message, this.#rangeOf(element));
    this.#leaveGaps(rule, element);
  }

  /** The singles under a list have one entry for each item, so that they line up. */
  #leaveGaps(rule: Rule, element: Element): void {
    if (rule.type === "list" || !rule.underList) return;
    this.#store(rule, undefined, element);
    for (const child of rule.children.values()) this.#leaveGaps(child, element);
  }

  /** The result is flat, so rules of the same name at different places share one property. */
  #store({ name, type, underList }: Rule, value: string | undefined, element: Element): void {
    const key = name.toLowerCase();
    const earlier = this.values.get(key);
    const isMany = type === "list" || underList;
    if (isMany && Array.isArray(earlier)) {
      earlier.push(value);
      return;
    }
    if (earlier !== undefined) {
      const message = isMany ? `Tag <${name}> was previously single, now list encountered.` : tooMany(name);
      this.#findings.fail("REPEATED_TAG", message, this.#rangeOf(element));
    }
    this.values.set(key, isMany ? [value] : value);
  }

  #nameOf(element: Element): string {
    return excerpt(this.#outline.name(element), MAX_QUOTED_NAME);
  }

  #rangeOf(element: Element): OffsetRange {
    const outline = this.#outline;
    return element === TOP
      ? { start: 0, end: outline.contentEnd(TOP) }
      : { start: outline.start(element), end: outline.end(element) };
  }
}
