import { expectArray, expectString } from "../core/arguments.ts";

/** A token as it is spelled, and its offset in UTF-16 units. */
export interface Token {
  /** The token's text. A string keeps its quotes. */
  value: string;
  /** The offset of its first character. */
  i: number;
}

/** What a node knows besides its name and children. */
export interface D3Meta {
  /** The atom, the list's opening bracket, or the stray closing bracket that the node was read from. */
  token?: Token;
  /** In a dialect: a list's closing bracket, unless that is missing. */
  closer?: Token;
  /** In a dialect: the marks before the node, such as `'`, `,@`, `#u8` or `#+sbcl `. A mark that is a word keeps one space. */
  prefix?: string;
  /** On an error node: one of `RECOVERY`, or a limit's reason. */
  reason?: string;
  /** On a head-labelled list: the head atom that named it. */
  head?: D3Node;
  /** Set where the name and the token do not tell what the node is. */
  kind?: NodeKind;
  [key: string]: unknown;
}

/** Plain data that goes straight into `d3.hierarchy`. */
export interface D3Node {
  /** An atom's text, `LIST_NAME` or `ERROR_NAME`. */
  name: string;
  /** A list's elements. An atom has none. */
  children: D3Node[];
  /** Every node that was read from a token has this. */
  meta?: D3Meta;
}

/** A `"headed"` list is one whose name is its first element, which is not among its children. */
export type NodeKind = "atom" | "list" | "headed" | "error";

/** The name of every list. */
export const LIST_NAME = "list";
/** The name of a node that stands for a fault. */
export const ERROR_NAME = "€rror";
/** The name of a head-labelled list whose head is not an atom. */
export const SENTINEL = "☺";

/** The `meta.reason` of an error node for a closer that closes nothing, and for one that is missing. */
export const RECOVERY = Object.freeze({
  SPURIOUS_RPAREN: "spurious_rparen",
  MISSING_RPAREN: "missing_rparen",
} as const);

// The reasons that only the dialects give.
export const MISSING_LPAREN = "missing_lparen";
export const MISMATCHED_RPAREN = "mismatched_rparen";

/** Names alone cannot tell: an atom may be spelled `list` or `€rror`. All that is used here survives JSON. */
export function kindOf({ name, children, meta }: D3Node): NodeKind {
  if (meta?.kind) return meta.kind;
  if (name === ERROR_NAME && meta?.token?.value !== name) return "error";
  if (name === LIST_NAME && meta?.token?.value !== name) return "list";
  if (!children?.length) return "atom";
  return name === SENTINEL ? "list" : "headed";
}

/** A list node. */
export function makeList(children: D3Node[] = [], meta?: D3Meta): D3Node {
  expectArray("children", children);
  return meta ? { name: LIST_NAME, children, meta } : { name: LIST_NAME, children };
}

/** An atom node. It stays an atom even if it is named `list` or `€rror`. */
export function makeAtom(name: string, meta?: D3Meta): D3Node {
  expectString("name", name);
  const atom: D3Node = meta ? { name, children: [], meta } : { name, children: [] };
  return kindOf(atom) === "atom" ? atom : { ...atom, meta: { ...meta, kind: "atom" } };
}

/** An error node, with `reason` in its `meta`. */
export function makeError(reason: string, meta?: D3Meta): D3Node {
  expectString("reason", reason);
  return { name: ERROR_NAME, children: [], meta: { ...meta, reason } };
}
