// The syntax tree under DSEL and tLisp: every token, nested by its parentheses.
//
// A node holds no text and no offset, only its width and its distance from the node before it, and it does not change
// once built. So an edit copies one path, shares the rest, and leaves earlier trees intact. `meaning` is the one
// exception: a format caches there what the node stands for.

/** Bits that a node passes up to its ancestors, so that a walk can skip every subtree without the ones it wants. */
export const Mark = {
  /** Counts as an element of its list, unlike a comment. */
  term: 1,
  /** A ")" that closes nothing, or a list without its ")". */
  unmatched: 2,
  /** A reserved word. It is cleared where it heads a list, so it rises only from where it is misplaced. */
  head: 4,
  error: 8,
  warning: 16,
  /** A list with no white space before it. */
  tight: 32,
  /** A token or list that stands in many places, and so cannot cache a meaning. This mark does not rise. */
  shared: 64,
  /** A list without its ")". This mark does not rise either. */
  unclosed: 128,
} as const;

const OWN_MARKS = Mark.shared | Mark.unclosed;

/** A node type of the grammar. */
export interface Kind {
  readonly name: string;
  readonly marks: number;
}

export const OPEN: Kind = { name: "(", marks: 0 };
/** In a tree, always a stray one: a list stands for its own parentheses. */
export const CLOSE: Kind = { name: ")", marks: Mark.unmatched };
const RUN: Kind = { name: "run", marks: 0 };

interface Extent {
  readonly kind: Kind;
  /** The white space before the node. */
  readonly padding: number;
  readonly width: number;
  readonly marks: number;
}

export class Token<Meaning = unknown> implements Extent {
  readonly kind: Kind;
  readonly padding: number;
  readonly width: number;
  readonly marks: number;
  /** Takes no room. It tells a token's type from a list's. */
  declare readonly children: undefined;
  meaning: Meaning | undefined;

  constructor(kind: Kind, padding: number, width: number, marks: number) {
    this.kind = kind;
    this.padding = padding;
    this.width = width;
    this.marks = marks;
  }
}

// Branches must not be object literals. V8 allocates a literal straight into the old heap once most of those made in
// one place survive, as they do in any parse. A branch that an edit has replaced would then keep its Things for long.

export class List<Meaning = unknown> implements Extent {
  readonly form: Form;
  readonly padding: number;
  readonly width: number;
  readonly marks: number;
  readonly children: Children<Meaning>;
  /** 1 for a list that holds no list. */
  readonly depth: number;
  meaning: Meaning | undefined;
  lineage: Lineage<Meaning> | undefined;

  /** `ownMarks` are those that do not rise. */
  constructor(form: Form, padding: number, width: number, children: Children<Meaning>, ownMarks: number) {
    let marks = 0;
    let depth = 0;
    for (const child of children) {
      if (isToken(child)) marks |= marks & Mark.term ? child.marks : child.marks & ~Mark.head;
      else {
        marks |= child.marks;
        if (child.depth > depth) depth = child.depth;
      }
    }
    if (ownMarks & Mark.unclosed) marks |= Mark.unmatched;
    if (form.isFaulty) marks |= Mark.error;
    if (padding === 0) marks |= Mark.tight;
    this.form = form;
    this.padding = padding;
    this.width = width;
    this.marks = (marks & ~OWN_MARKS) | ownMarks | Mark.term;
    this.children = children;
    this.depth = depth + 1;
  }

  get kind(): Kind {
    return this.form.kind;
  }

  get isClosed(): boolean {
    return (this.marks & Mark.unclosed) === 0;
  }

  /** Whether the grammar's `label` field is filled. */
  get isLabelled(): boolean {
    return this.form.isLabelled;
  }
}

/** Shared by all the lists that one "(" has opened as the text around it was edited. */
export interface Lineage<Meaning = unknown> {
  latest: Meaning | undefined;
}

/** Siblings without parentheses of their own: a whole document, or a slice of a long list that edits can step over. */
export class Run<Meaning = unknown> implements Extent {
  readonly kind = RUN;
  readonly padding: number = 0;
  readonly width: number;
  readonly marks: number;
  readonly children: Children<Meaning>;
  readonly depth: number;
  /** 1 for a run of elements, 2 for a run of those. */
  readonly height: number;
  meaning: Meaning[] | undefined;

  constructor(children: Children<Meaning>) {
    let width = 0;
    let marks = 0;
    let depth = 0;
    for (const child of children) {
      width += child.padding + child.width;
      marks |= child.marks;
      if (!isToken(child) && child.depth > depth) depth = child.depth;
    }
    this.width = width;
    this.marks = marks & ~OWN_MARKS;
    this.children = children;
    this.depth = depth;
    this.height = children.length > 0 ? heightOf(children[0]) + 1 : 1;
  }
}

export type Element<Meaning = unknown> = Token<Meaning> | List<Meaning>;
export type Node<Meaning = unknown> = Element<Meaning> | Run<Meaning>;

/** Either all elements, or all runs of one height. */
export type Children<Meaning = unknown> = readonly Node<Meaning>[];

/** What a format makes of a list's terms. */
export interface Form {
  readonly kind: Kind;
  readonly isLabelled: boolean;
  readonly isFaulty: boolean;
}

export const isRun = <Meaning>(node: Node<Meaning>): node is Run<Meaning> => node instanceof Run;
export const isToken = <Meaning>(node: Node<Meaning>): node is Token<Meaning> => node instanceof Token;
export const heightOf = (node: Node): number => (isRun(node) ? node.height : 0);
export const isShared = (node: Node): boolean => (node.marks & Mark.shared) !== 0;
export const isTerm = (node: Node): boolean => (node.marks & Mark.term) !== 0;

/** Where the first child's padding starts, for a branch that starts at `start`. */
export const contentStart = (branch: List | Run, start: number): number => (isRun(branch) ? start : start + 1);

/** The same element, and the same meaning, after other white space. */
export function withPadding<Meaning>(element: Element<Meaning>, padding: number): Element<Meaning> {
  const { kind, width, marks, meaning } = element;
  if (isToken(element)) return Object.assign(new Token<Meaning>(kind, padding, width, marks), { meaning });
  const { form, children, lineage } = element;
  return Object.assign(new List(form, padding, width, children, marks & OWN_MARKS), { meaning, lineage });
}
