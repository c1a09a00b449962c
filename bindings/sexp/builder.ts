import type { Dialect } from "./dialect.ts";
import { CLOSE, type Form, type Lineage, makeList, makeRun, makeToken, type Node, pack, type Run } from "./syntax.ts";

interface OpenList<Meaning> {
  start: number;
  padding: number;
  /** Where its children begin on the stack of nodes. */
  base: number;
  lineage: Lineage<Meaning> | undefined;
}

/**
 * The one stack that pairs parentheses. Whatever is fed to it in source order, be it tokens from an ERROR node or
 * subtrees of an earlier tree, the tree that comes out depends on the text alone.
 */
export class TreeBuilder<Meaning = unknown> {
  /** The offset at which the last thing fed ends. */
  position = 0;
  strayCount = 0;
  readonly #dialect: Dialect;
  readonly #nodes: Node<Meaning>[] = [];
  readonly #open: OpenList<Meaning>[] = [];

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  get depth(): number {
    return this.#open.length;
  }

  /** Adds a token or a balanced subtree. */
  add(node: Node<Meaning>, start: number): void {
    const padding = start - this.position;
    this.#nodes.push(node.padding === padding ? node : { ...node, padding });
    this.position = start + node.width;
  }

  open(start: number, lineage?: Lineage<Meaning>): void {
    this.#open.push({ start, padding: start - this.position, base: this.#nodes.length, lineage });
    this.position = start + 1;
  }

  /** Takes a ")". `form` is given where Tree-sitter has accepted the whole list. */
  close(start: number, form?: Form): void {
    if (this.#open.length === 0) this.addStray(start);
    else {
      this.position = start + 1;
      this.#reduce(true, form);
    }
  }

  /** Takes a ")" that is to close nothing. */
  addStray(start: number): void {
    this.strayCount++;
    this.add(makeToken(CLOSE, start - this.position, ")", CLOSE.marks), start);
  }

  /** Ends the innermost list here, without a ")". */
  abandon(): void {
    this.#reduce(false, undefined);
  }

  /** Removes the top-level nodes that are complete, and leaves the open lists open. */
  takeComplete(): Run<Meaning> {
    const count = this.#open[0]?.base ?? this.#nodes.length;
    if (count > 0) for (const list of this.#open) list.base -= count;
    return makeRun(pack(count > 0 ? this.#nodes.splice(0, count) : []));
  }

  /** Ends every open list at the last token, and removes everything. */
  finish(): Run<Meaning> {
    while (this.#open.length > 0) this.abandon();
    return this.takeComplete();
  }

  #reduce(isClosed: boolean, accepted: Form | undefined): void {
    const { start, padding, base, lineage } = this.#open.pop() as OpenList<Meaning>;
    const children = pack(this.#nodes.splice(base));
    const form = accepted ?? this.#dialect.recoverForm(children);
    this.#nodes.push(makeList(form, padding, this.position - start, children, isClosed, lineage));
  }
}
