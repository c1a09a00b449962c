import type { Place } from "../report/faults.ts";
import type { Source } from "../scan/source.ts";
import type { Surroundings, Token } from "../scan/token.ts";

/**
 * An element that is open. Its place is that of its start tag. The next element at the same depth reuses the object, and
 * with that much less garbage a tree of the benchmark's dense tags takes a seventh less time.
 */
export class OpenElement implements Place {
  name = "";
  start = 0;
  end = 0;
  span: Place["span"] = undefined;
  hasChildElements = false;
  /** The namespace prefixes that it declares. */
  prefixes: string[] | undefined = undefined;
  /** Unknown end tags before this offset have already been judged to be strays. */
  staysOpenUntil = 0;
  readonly outer: OpenElement | undefined;
  /** The object for the next depth. */
  inner: OpenElement | undefined = undefined;

  constructor(outer: OpenElement | undefined) {
    this.outer = outer;
    if (outer) outer.inner = this;
  }
}

/** The stack of open elements. Names are looked up whatever their letter case. */
export class OpenElements implements Surroundings {
  innermost: OpenElement | undefined = undefined;
  depth = 0;
  /** How often each name occurs in the outermost `#counted` elements. Well-formed text never needs it. */
  #counts: Map<string, number> | undefined = undefined;
  #counted = 0;

  get innermostName(): string | undefined {
    return this.innermost?.name;
  }

  push({ value: name, start, end }: Token, prefixes: string[] | undefined): void {
    const outer = this.innermost;
    if (outer) outer.hasChildElements = true;
    const element = outer?.inner ?? new OpenElement(outer);
    element.name = name;
    element.start = start;
    element.end = end;
    element.span = undefined;
    element.hasChildElements = false;
    element.prefixes = prefixes;
    element.staysOpenUntil = 0;
    this.innermost = element;
    this.depth++;
  }

  pop(): OpenElement {
    const element = this.innermost as OpenElement;
    this.innermost = element.outer;
    if (this.#counted > --this.depth) {
      this.#counted--;
      this.#count(element.name, -1);
    }
    return element;
  }

  has(name: string): boolean {
    for (let element = this.innermost; element && this.#counted < this.depth; element = element.outer) {
      this.#counted++;
      this.#count(element.name, 1);
    }
    return this.#counts?.has(name.toLowerCase()) ?? false;
  }

  /** The names from the innermost element out to the nearest one called `name`. */
  namesOutTo(name: string): string[] {
    const names: string[] = [];
    for (let element = this.innermost; element; element = element.outer) {
      names.push(element.name);
      if (element.name.toLowerCase() === name.toLowerCase()) break;
    }
    return names;
  }

  /** Works out where each start tag is, before its text is forgotten. */
  locateIn(source: Source): void {
    for (let element = this.innermost; element && !element.span; element = element.outer) {
      element.span = source.spanAt(element.start, element.end);
    }
  }

  #count(name: string, change: number): void {
    this.#counts ??= new Map();
    const key = name.toLowerCase();
    const count = (this.#counts.get(key) ?? 0) + change;
    if (count === 0) this.#counts.delete(key);
    else this.#counts.set(key, count);
  }
}
