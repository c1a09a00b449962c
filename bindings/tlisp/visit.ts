import { describeValue } from "../core/arguments.ts";
import type { D3Node } from "./nodes.ts";

export interface TreeVisitor {
  enter(node: D3Node, parent: D3Node | null, depth: number): void;
  leave?(node: D3Node, depth: number): void;
}

/** Only a tree this deep is checked for cycles: a cycle soon gets there, and the check is slower than the walk. */
const CYCLE_CHECK_DEPTH = 256;

/** Depth first, without recursion. A node with no `children` is a leaf, as in d3. */
export function walkTree(root: D3Node, visitor: TreeVisitor): void {
  const path: D3Node[] = [];
  const nextIndexes: number[] = [];
  const deepAncestors = new Set<D3Node>();
  const enter = (node: D3Node): void => {
    if (typeof node?.name !== "string") {
      throw new TypeError(`Expected a node with a name and children, but got ${describeValue(node)}.`);
    }
    if (path.length >= CYCLE_CHECK_DEPTH) {
      if (deepAncestors.has(node)) throw new TypeError("Expected a tree, but a node contains itself.");
      deepAncestors.add(node);
    }
    visitor.enter(node, path.at(-1) ?? null, path.length);
    path.push(node);
    nextIndexes.push(0);
  };

  enter(root);
  while (path.length > 0) {
    const depth = path.length - 1;
    const node = path[depth];
    const index = nextIndexes[depth]++;
    if (index < node.children?.length) enter(node.children[index]);
    else {
      path.pop();
      nextIndexes.pop();
      if (depth >= CYCLE_CHECK_DEPTH) deepAncestors.delete(node);
      visitor.leave?.(node, depth);
    }
  }
}

/** Calls `fn` on each node, parents first. The root has parent null and depth 0. */
export function visit(node: D3Node, fn: (node: D3Node, parent: D3Node | null, depth: number) => void): void {
  walkTree(node, { enter: (each, parent, depth) => fn(each, parent, depth) });
}
