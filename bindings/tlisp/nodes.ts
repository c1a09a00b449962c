import { expectArray, expectString } from "../core/arguments.ts";

/** A token as it is spelled, and its offset in UTF-16 units. */
export interface Token {
  value: string;
  i: number;
}

export interface D3Meta {
  /** The atom, the list's "(", or the stray ")" that the node was read from. */
  token?: Token;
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
  name: string;
  children: D3Node[];
  meta?: D3Meta;
}

/** A `"headed"` list is one whose name is its first element, which is not among its children. */
export type NodeKind = "atom" | "list" | "headed" | "error";

export const LIST_NAME = "list";
export const ERROR_NAME = "€rror";
/** The name of a head-labelled list whose head is not an atom. */
export const SENTINEL = "☺";

export const RECOVERY = Object.freeze({
  SPURIOUS_RPAREN: "spurious_rparen",
  MISSING_RPAREN: "missing_rparen",
} as const);

/** Names alone cannot tell: an atom may be spelled `list` or `€rror`. All that is used here survives JSON. */
export function kindOf({ name, children, meta }: D3Node): NodeKind {
  if (meta?.kind) return meta.kind;
  if (name === ERROR_NAME && meta?.token?.value !== name) return "error";
  if (name === LIST_NAME && meta?.token?.value !== name) return "list";
  if (!children?.length) return "atom";
  return name === SENTINEL ? "list" : "headed";
}

export function makeList(children: D3Node[] = [], meta?: D3Meta): D3Node {
  expectArray("children", children);
  return meta ? { name: LIST_NAME, children, meta } : { name: LIST_NAME, children };
}

export function makeAtom(name: string, meta?: D3Meta): D3Node {
  expectString("name", name);
  const atom: D3Node = meta ? { name, children: [], meta } : { name, children: [] };
  return kindOf(atom) === "atom" ? atom : { ...atom, meta: { ...meta, kind: "atom" } };
}

export function makeError(reason: string, meta?: D3Meta): D3Node {
  expectString("reason", reason);
  return { name: ERROR_NAME, children: [], meta: { ...meta, reason } };
}
