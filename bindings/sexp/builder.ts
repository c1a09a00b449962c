import type { Dialect, TokenKind } from "./dialect.ts";
import { ListStack } from "./list-stack.ts";
import { pack } from "./pack.ts";
import { sharedList, sharedToken } from "./sharing.ts";
import {
  CLOSE,
  type Form,
  isRun,
  type Kind,
  type Lineage,
  List,
  Mark,
  type Node,
  Run,
  Token,
  withPadding,
} from "./syntax.ts";

interface Opener<Meaning> {
  start: number;
  padding: number;
  lineage: Lineage<Meaning> | undefined;
}

const NO_CHILDREN: readonly never[] = [];

/** Builds a syntax tree. */
export class TreeBuilder<Meaning = unknown> extends ListStack<Node<Meaning>, Opener<Meaning>> {
  /** The offset at which the last thing fed ends. */
  position = 0;
  readonly #dialect: Dialect;
  readonly #isEditable: boolean;

  /** A tree that will be edited shares no nodes, so that each can keep its meaning from one version to the next. */
  constructor(dialect: Dialect, { isEditable = false } = {}) {
    super();
    this.#dialect = dialect;
    this.#isEditable = isEditable;
  }

  addToken(kind: TokenKind, window: string, start: number, end: number, offset: number): void {
    this.#pushToken(kind, offset + start, end - start, kind.marksFor?.(window, start, end) ?? 0);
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
    this.#pushToken(CLOSE, start, 1, 0);
  }

  protected makeList(
    opener: Opener<Meaning>,
    nodes: Node<Meaning>[],
    closeAt: number | undefined,
    accepted: Form | undefined,
  ): Node<Meaning> {
    if (closeAt !== undefined) this.position = closeAt + 1;
    const children = nodes.length === 0 ? NO_CHILDREN : pack(nodes);
    const form = accepted ?? this.#dialect.recoverForm(children);
    const width = this.position - opener.start;
    const mayShare = !this.#isEditable && closeAt !== undefined && opener.lineage === undefined;
    const shared = mayShare && sharedList(form, opener.padding, width, children);
    if (shared) return shared;
    const list = new List(form, opener.padding, width, children, closeAt === undefined ? Mark.unclosed : 0);
    list.lineage = opener.lineage;
    return list;
  }

  #pushToken(kind: Kind, start: number, width: number, spellingMarks: number): void {
    const padding = start - this.position;
    const shared = !this.#isEditable && spellingMarks === 0 && sharedToken(kind, padding, width);
    this.items.push(shared || new Token<Meaning>(kind, padding, width, kind.marks | spellingMarks));
    this.position = start + width;
  }
}
