import type { TokenKind } from "./dialect.ts";
import type { Form } from "./syntax.ts";

const LONG_LIST = 10_000;

/**
 * The one stack that pairs parentheses. Whatever is fed to it in source order, be it the tokens of an ERROR node or
 * subtrees of an earlier tree, the result depends on the text alone. A subclass says what is made of each piece.
 */
export abstract class ListStack<Item, Opener> {
  strayCount = 0;
  /** The children of all open lists, after the complete top-level items. */
  protected items: Item[] = [];
  readonly #openers: Opener[] = [];
  /** Where each open list's children begin in `items`. */
  readonly #bases: number[] = [];

  get depth(): number {
    return this.#bases.length;
  }

  /** The token lies from `start` to `end` in `window`, which itself starts at `offset`. */
  abstract addToken(kind: TokenKind, window: string, start: number, end: number, offset: number): void;

  abstract open(start: number): void;

  /** Takes a ")". `form` is given where Tree-sitter has accepted the whole list. */
  close(start: number, form?: Form): void {
    if (this.depth === 0) this.addStray(start);
    else this.#reduce(start, form);
  }

  /** Takes a ")" that is to close nothing. */
  addStray(start: number): void {
    this.strayCount++;
    this.pushStray(start);
  }

  /** Ends the innermost list here, without a ")". */
  abandon(): void {
    this.#reduce(undefined, undefined);
  }

  /** Ends every open list at the last token. */
  abandonAll(): void {
    while (this.depth > 0) this.abandon();
  }

  protected pushOpener(opener: Opener): void {
    this.#openers.push(opener);
    this.#bases.push(this.items.length);
  }

  /** Removes the top-level items that are complete, and leaves the open lists open. */
  protected takeTopLevel(): Item[] {
    const count = this.#bases[0] ?? this.items.length;
    if (count === 0) return [];
    for (let level = 0; level < this.depth; level++) this.#bases[level] -= count;
    return count === this.items.length ? this.#takeItems(0) : this.items.splice(0, count);
  }

  protected abstract pushStray(start: number): void;

  /** `closeAt` is the offset of the list's ")", if it has one. */
  protected abstract makeList(
    opener: Opener,
    children: Item[],
    closeAt: number | undefined,
    form: Form | undefined,
  ): Item;

  #reduce(closeAt: number | undefined, form: Form | undefined): void {
    const children = this.#takeItems(this.#bases.pop() as number);
    this.items.push(this.makeList(this.#openers.pop() as Opener, children, closeAt, form));
  }

  #takeItems(base: number): Item[] {
    const { items } = this;
    if (items.length - base < Math.max(LONG_LIST, base)) return takeFrom(items, base);
    // A copy of millions of items may not fit beside them. So the list keeps this array, and the stack moves out.
    this.items = items.splice(0, base);
    return items;
  }
}

/** Removes the items from `base` on. Most lists are short, and for those this takes a third of the time of `splice`. */
export function takeFrom<Item>(stack: Item[], base: number): Item[] {
  const taken = new Array<Item>(stack.length - base);
  for (let index = taken.length - 1; index >= 0; index--) taken[index] = stack.pop() as Item;
  return taken;
}
