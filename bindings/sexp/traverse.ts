// Reading a syntax tree with absolute offsets. Nothing here recurses on the depth of the text.

import type { OffsetRange } from "../core/position.ts";
import {
  type Children,
  CLOSE,
  contentStart,
  type Element,
  isRun,
  isTerm,
  isToken,
  type List,
  OPEN,
  type Run,
  Token,
} from "./syntax.ts";

export interface Located<Node> {
  node: Node;
  start: number;
}

/** The first `limit` terms among `children`. */
export function leadingTerms<Meaning>(children: Children<Meaning>, limit: number): Element<Meaning>[] {
  const terms: Element<Meaning>[] = [];
  for (const child of children) {
    if (terms.length === limit) break;
    if (!isTerm(child)) continue;
    if (isRun(child)) terms.push(...leadingTerms(child.children, limit - terms.length));
    else terms.push(child);
  }
  return terms;
}

/** The first `limit` terms of a branch that starts at `start`, each with its offset. */
export function locateTerms<Meaning>(
  branch: List<Meaning> | Run<Meaning>,
  start: number,
  limit: number,
): Located<Element<Meaning>>[] {
  const terms: Located<Element<Meaning>>[] = [];
  let end = contentStart(branch, start);
  for (const node of branch.children) {
    if (terms.length === limit) break;
    end += node.padding + node.width;
    if (!isTerm(node)) continue;
    if (isRun(node)) terms.push(...locateTerms(node, end - node.width, limit - terms.length));
    else terms.push({ node, start: end - node.width });
  }
  return terms;
}

/** Where the last term of a branch that starts at `start` ends. The branch must have one. */
export function lastTermEnd(branch: List | Run, start: number): number {
  let end = contentStart(branch, start);
  let last: Located<Children[number]> | undefined;
  for (const node of branch.children) {
    end += node.padding + node.width;
    if (isTerm(node)) last = { node, start: end - node.width };
  }
  if (!last) return start;
  return isRun(last.node) ? lastTermEnd(last.node, last.start) : last.start + last.node.width;
}

export interface Visitor<Meaning> {
  /** Whether to look at a node and what is inside it. Runs are asked about too, so that they can be skipped whole. */
  wants(node: Children<Meaning>[number], start: number): boolean;
  /** Sees each wanted token and list in source order, with the lists that are open around it. */
  enter(element: Element<Meaning>, start: number, ancestors: readonly Located<List<Meaning>>[]): void;
  leave?(list: List<Meaning>, start: number): void;
}

export function traverse<Meaning>(root: Run<Meaning>, visitor: Visitor<Meaning>): void {
  const ancestors: Located<List<Meaning>>[] = [];
  const suspended: { branch: List<Meaning> | Run<Meaning>; index: number; position: number }[] = [];
  let branch: List<Meaning> | Run<Meaning> = root;
  let index = 0;
  let position = 0;
  for (;;) {
    if (index === branch.children.length) {
      if (!isRun(branch)) {
        const { node, start } = ancestors.pop() as Located<List<Meaning>>;
        visitor.leave?.(node, start);
      }
      const outer = suspended.pop();
      if (!outer) return;
      ({ branch, index, position } = outer);
      continue;
    }
    const node: Children<Meaning>[number] = branch.children[index++];
    const start = position + node.padding;
    position = start + node.width;
    if (!visitor.wants(node, start)) continue;
    if (!isRun(node)) visitor.enter(node, start, ancestors);
    if (isToken(node)) continue;
    if (!isRun(node)) ancestors.push({ node, start });
    suspended.push({ branch, index, position });
    branch = node;
    index = 0;
    position = contentStart(node, start);
  }
}

/** `parent` is the list that the token is a child of, and undefined for parentheses. */
export type TokenVisitor = (token: Token, start: number, parent: Located<List> | undefined) => void;

const OPENER = new Token(OPEN, 0, 1, 0);
const CLOSER = new Token(CLOSE, 0, 1, 0);

/** Visits every token that overlaps `range`, parentheses included. */
export function forEachToken(tree: Run, visit: TokenVisitor, range: OffsetRange = { start: 0, end: Infinity }): void {
  const overlaps = (start: number, width: number): boolean => start < range.end && start + width > range.start;
  traverse(tree, {
    wants: (node, start) => overlaps(start, node.width),
    enter(node, start, ancestors) {
      if (isToken(node)) visit(node, start, ancestors.at(-1));
      else if (overlaps(start, 1)) visit(OPENER, start, undefined);
    },
    leave(list, start) {
      const closeAt = start + list.width - 1;
      if (list.isClosed && overlaps(closeAt, 1)) visit(CLOSER, closeAt, undefined);
    },
  });
}
