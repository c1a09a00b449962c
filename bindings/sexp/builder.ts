import type { Dialect, TokenKind } from "./dialect.ts";
import { ListStack } from "./list-stack.ts";
import { pack } from "./pack.ts";
import { CLOSE, type Form, isRun, type Lineage, List, makeToken, type Node, Run, withPadding } from "./syntax.ts";

interface Opener<Meaning> {
  start: number;
  padding: number;
  lineage: Lineage<Meaning> | undefined;
}

/** Builds a syntax tree. */
export class TreeBuilder<Meaning = unknown> extends ListStack<Node<Meaning>, Opener<Meaning>> {
  /** The offset at which the last thing fed ends. */
  position = 0;
  readonly #dialect: Dialect;

  constructor(dialect: Dialect) {
    super();
    this.#dialect = dialect;
  }

  addToken(kind: TokenKind, text: string, start: number): void {
    this.add(makeToken(kind, start - this.position, text, kind.marks | (kind.marksFor?.(text) ?? 0)), start);
  }

  /** Adds a token or a balanced subtree. */
  add(node: Node<Meaning>, start: number): void {
    const padding = start - this.position;
    this.items.push(node.padding === padding || isRun(node) ? node : withPadding(node, padding));
    this.position = start + node.width;
  }

  open(start: number, lineage?: Lineage<Meaning>): void {
    this.pushOpener({ start, padding: start - this.position, lineage });
    this.position = start + 1;
  }

  /** Removes the top-level nodes that are complete, and leaves the open lists open. */
  takeComplete(): Run<Meaning> {
    return new Run(pack(this.takeTopLevel()));
  }

  finish(): Run<Meaning> {
    this.abandonAll();
    return this.takeComplete();
  }

  protected pushStray(start: number): void {
    this.add(makeToken(CLOSE, start - this.position, ")", CLOSE.marks), start);
  }

  protected makeList(
    opener: Opener<Meaning>,
    nodes: Node<Meaning>[],
    closeAt: number | undefined,
    accepted: Form | undefined,
  ): Node<Meaning> {
    if (closeAt !== undefined) this.position = closeAt + 1;
    const children = pack(nodes);
    const form = accepted ?? this.#dialect.recoverForm(children);
    const list = new List(form, opener.padding, this.position - opener.start, children, closeAt !== undefined);
    list.lineage = opener.lineage;
    return list;
  }
}
