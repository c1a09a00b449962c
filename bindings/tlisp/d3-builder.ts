import { ListStack } from "../sexp/list-stack.ts";
import { type Prices, pricesPerToken, SPELLING_BYTES } from "../sexp/prices.ts";
import { CLOSE, isToken, type Kind, type Run } from "../sexp/syntax.ts";
import { traverse } from "../sexp/traverse.ts";
import { COMMENT } from "./dialect.ts";
import { type D3Node, LIST_NAME, makeError, makeList, RECOVERY } from "./nodes.ts";
import type { FaultTrace } from "./reading.ts";

/** A node with its `children`, `meta` and token, and its place among its siblings. */
const NODE_BYTES = 160;

/** What a tree of D3 nodes takes in memory. An array's elements have a header of their own. */
export const D3_PRICES: Prices = {
  ...pricesPerToken(0),
  open: NODE_BYTES,
  word: NODE_BYTES,
  spelling: SPELLING_BYTES,
  unmatched: 2 * NODE_BYTES,
  list: (_head, termCount) => (termCount > 0 ? 16 : 0),
};

/** Builds D3 nodes. An opener is its offset. */
export class D3Builder extends ListStack<D3Node, number> {
  readonly #trace: FaultTrace;

  constructor(trace: FaultTrace) {
    super();
    this.#trace = trace;
  }

  addToken(kind: Kind, window: string, start: number, end: number, offset: number): void {
    if (kind === COMMENT) return;
    const value = window.slice(start, end);
    this.items.push({ name: value, children: [], meta: { token: { value, i: offset + start } } });
  }

  open(start: number): void {
    this.pushOpener(start);
  }

  /** Feeds the syntax tree of `text`, repairs included. */
  addTree(tree: Run, text: string): void {
    traverse(tree, {
      wants: () => true,
      enter: (node, start) => {
        if (!isToken(node)) this.open(start);
        else if (node.kind === CLOSE) this.addStray(start);
        else this.addToken(node.kind, text, start, start + node.width, 0);
      },
      leave: (list, start) => (list.isClosed ? this.close(start + list.width - 1) : this.abandon()),
    });
  }

  /** The wrapper list. */
  finish(): D3Node {
    this.abandonAll();
    return makeList(this.takeTopLevel());
  }

  protected pushStray(start: number): void {
    const meta = { token: { value: ")", i: start } };
    if (this.#trace === "error") this.items.push(makeError(RECOVERY.SPURIOUS_RPAREN, meta));
    if (this.#trace === "empty list") this.items.push(makeList([], meta));
  }

  protected makeList(start: number, children: D3Node[], closeAt: number | undefined): D3Node {
    if (closeAt === undefined && this.#trace === "error") children.push(makeError(RECOVERY.MISSING_RPAREN));
    return { name: LIST_NAME, children, meta: { token: { value: "(", i: start } } };
  }
}
