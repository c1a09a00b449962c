import { type D3Meta, type D3Node, kindOf, SENTINEL } from "./nodes.ts";
import { walkTree } from "./visit.ts";

/** The options of `toHeadLabeled`. */
export interface HeadLabelOptions {
  /** Whether to keep the head atom in `meta.head`. Default true. */
  snapshotHead?: boolean;
  /** Whether the head atom leaves `children`. Default true. A head that is a list or has a prefix always stays. */
  removeHeadFromChildren?: boolean;
}

/**
 * A new tree in which each list is named after its head: `(add 1 2)` becomes `add` with the children `1` and `2`.
 *
 * @example
 * toHeadLabeled(parseToD3("(add 1 2)")).children[0].name; // "add"
 */
export function toHeadLabeled(node: D3Node, options: HeadLabelOptions = {}): D3Node {
  const copies: D3Node[] = [];
  walkTree(node, {
    enter() {},
    leave(original, depth) {
      const copy = copyNode(original, copies.splice(copies.length - (original.children?.length ?? 0)));
      const isWrapper = depth === 0 && !original.meta?.token;
      const isUnlabelledList = kindOf(original) === "list" && !original.meta?.kind;
      if (isUnlabelledList && !isWrapper && copy.children.length > 0) labelByHead(copy, options);
      copies.push(copy);
    },
  });
  return copies[0];
}

function labelByHead(list: D3Node, { snapshotHead = true, removeHeadFromChildren = true }: HeadLabelOptions): void {
  const [head] = list.children;
  const headKind = kindOf(head);
  // "(" and nothing else is an empty list, whose one child is the mark of its missing ")".
  if (headKind === "error" && list.children.length === 1) return;
  const isNamed = headKind === "atom" && !head.meta?.prefix;
  list.name = isNamed ? head.name : SENTINEL;
  list.meta = { ...list.meta, kind: isNamed && removeHeadFromChildren ? "headed" : "list" };
  if (!isNamed) return;
  if (snapshotHead) list.meta.head = copyNode(head, []);
  if (removeHeadFromChildren) list.children.shift();
}

function copyNode(node: D3Node, children: D3Node[]): D3Node {
  return node.meta ? { ...node, children, meta: copyMeta(node.meta) } : { ...node, children };
}

function copyMeta(meta: D3Meta): D3Meta {
  const copy = { ...meta };
  if (meta.token) copy.token = { ...meta.token };
  if (meta.closer) copy.closer = { ...meta.closer };
  if (meta.head) copy.head = copyNode(meta.head, []);
  return copy;
}
