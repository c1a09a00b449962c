import type { Place } from "../report/faults.ts";
import type { Source } from "../scan/source.ts";
import type { Surroundings } from "../scan/token.ts";

/** An element that is open. Its place is that of its start tag. */
export interface OpenElement extends Place {
  name: string;
  hasChildElements: boolean;
  /** The namespace prefixes that it declares. */
  prefixes: string[] | undefined;
  /** Unknown end tags before this offset have already been judged to be strays. */
  staysOpenUntil: number;
}

/** The stack of open elements. Names are looked up whatever their letter case. */
export class OpenElements implements Surroundings {
  innermost: OpenElement | undefined = undefined;
  readonly #stack: OpenElement[] = [];
  /** How often each name occurs in the lowest `#counted` elements. Well-formed text never needs it. */
  #counts: Map<string, number> | undefined = undefined;
  #counted = 0;

  get depth(): number {
    return this.#stack.length;
  }

  get innermostName(): string | undefined {
    return this.innermost?.name;
  }

  push(element: OpenElement): void {
    if (this.innermost) this.innermost.hasChildElements = true;
    this.#stack.push(element);
    this.innermost = element;
  }

  pop(): OpenElement {
    const stack = this.#stack;
    const element = stack.pop() as OpenElement;
    this.innermost = stack.length > 0 ? stack[stack.length - 1] : undefined;
    if (this.#counted > stack.length) {
      this.#counted--;
      this.#count(element.name, -1);
    }
    return element;
  }

  has(name: string): boolean {
    while (this.#counted < this.#stack.length) this.#count(this.#stack[this.#counted++].name, 1);
    return this.#counts?.has(name.toLowerCase()) ?? false;
  }

  /** The names from the innermost element out to the nearest one called `name`, which must be open. */
  namesOutTo(name: string): string[] {
    const lowerCase = name.toLowerCase();
    const index = this.#stack.findLastIndex((element) => element.name.toLowerCase() === lowerCase);
    return this.#stack
      .slice(index)
      .map((element) => element.name)
      .reverse();
  }

  /** Works out where each start tag is, before its text is forgotten. */
  locateIn(source: Source): void {
    for (let index = this.#stack.length - 1; index >= 0 && !this.#stack[index].span; index--) {
      const element = this.#stack[index];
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
