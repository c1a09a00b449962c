// A node holds no text, so `(a b)` and `(c d)` can be the same node. Sharing nodes leaves the garbage collector little
// of a tree to copy, which takes a fifth off the time of a parse and two fifths off its memory.

import { type Children, type Form, type Kind, List, Mark, Token } from "./syntax.ts";

/** Nearly every token is narrower than this, and has less white space before it. */
const TOKEN_WIDTHS = 64;
/** Wider lists are seldom alike. */
const MAX_LIST_WIDTH = 128;
/** Each list has one slot by its hash, and takes it from the list that was there. */
const LIST_SLOT_BITS = 13;

/** For each kind, its one token of each padding and width. */
const tokensByKind = new Map<Kind, Token<never>[]>();
const lists = new Array<List<never> | undefined>(2 ** LIST_SLOT_BITS);

/** The shared token of this description, unless it is too rare to have one. */
export function sharedToken(kind: Kind, padding: number, width: number): Token<never> | undefined {
  if (padding >= TOKEN_WIDTHS || width >= TOKEN_WIDTHS) return undefined;
  let tokens = tokensByKind.get(kind);
  if (!tokens) {
    tokens = new Array(TOKEN_WIDTHS * TOKEN_WIDTHS);
    tokensByKind.set(kind, tokens);
  }
  const index = padding * TOKEN_WIDTHS + width;
  tokens[index] ??= new Token(kind, padding, width, kind.marks | Mark.shared);
  return tokens[index];
}

/** A shared list that is closed and has these children, unless it is wide or one of them is not shared. */
export function sharedList(form: Form, padding: number, width: number, children: Children): List<never> | undefined {
  if (width > MAX_LIST_WIDTH) return undefined;
  let hash = padding + 31 * width;
  for (const child of children) {
    if (!(child.marks & Mark.shared)) return undefined;
    hash = Math.imul(hash + child.width + (child.padding << 8), 0x9e3779b1);
  }
  const slot = hash >>> (32 - LIST_SLOT_BITS);
  const known = lists[slot];
  const isSame = known?.form === form && known.padding === padding && known.width === width;
  if (isSame && haveSameItems(known.children, children)) return known;
  lists[slot] = new List(form, padding, width, children as Children<never>, Mark.shared);
  return lists[slot];
}

function haveSameItems(a: Children, b: Children): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
