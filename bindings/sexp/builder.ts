import type { Dialect, TokenKind } from "./dialect.ts";
import { ListStack } from "./list-stack.ts";
import { pack } from "./pack.ts";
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

/** Nearly every token is narrower than this, and has less white space before it. */
const SHARED_WIDTH = 64;

/** For each kind, its one token of each padding and width. */
const sharedTokens = new Map<Kind, Token<never>[]>();

/** Tokens would be most of a tree. Sharing them takes a third off the memory of a parse. */
function sharedToken(kind: Kind, padding: number, width: number): Token<never> {
  let tokens = sharedTokens.get(kind);
  if (!tokens) {
    tokens = new Array(SHARED_WIDTH * SHARED_WIDTH);
    sharedTokens.set(kind, tokens);
  }
  const index = padding * SHARED_WIDTH + width;
  tokens[index] ??= new Token(kind, padding, width, kind.marks | Mark.shared);
  return tokens[index];
}

const NO_CHILDREN: readonly never[] = [];

/** Builds a syntax tree. */
export class TreeBuilder<Meaning = unknown> extends ListStack<Node<Meaning>, Opener<Meaning>> {
  /** The offset at which the last thing fed ends. */
  position = 0;
  readonly #dialect: Dialect;
  readonly #isEditable: boolean;

  /** A tree that will be edited shares no tokens, so that each can keep its meaning from one version to the next. */
  constructor(dialect: Dialect, { isEditable = false } = {}) {
    super();
    this.#dialect = dialect;
    this.#isEditable = isEditable;
  }

  addToken(kind: TokenKind, text: string, start: number): void {
    this.#pushToken(kind, start, text.length, kind.marksFor?.(text) ?? 0);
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
    const list = new List(form, opener.padding, this.position - opener.start, children, closeAt !== undefined);
    list.lineage = opener.lineage;
    return list;
  }

  #pushToken(kind: Kind, start: number, width: number, ownMarks: number): void {
    const padding = start - this.position;
    const isShared = !this.#isEditable && ownMarks === 0 && padding < SHARED_WIDTH && width < SHARED_WIDTH;
    this.items.push(
      isShared ? sharedToken(kind, padding, width) : new Token<Meaning>(kind, padding, width, kind.marks | ownMarks),
    );
    this.position = start + width;
  }
}
