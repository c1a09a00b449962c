import { describeValue, expectString } from "../core/arguments.ts";
import type { ContentNode, DocumentNode, Node, TagNode } from "./types.ts";

const NODE_TYPES: readonly unknown[] = ["Document", "Tag", "Text", "CodeFence", "Error"] satisfies Node["type"][];

export function expectNode(node: unknown): asserts node is Node {
  if (NODE_TYPES.includes((node as Node | undefined)?.type)) return;
  throw new TypeError(`Expected a node, such as the \`ast\` that \`parse\` returns, but got ${describeValue(node)}.`);
}

type Parent = DocumentNode | TagNode;

interface Visitor {
  /** The children of `root` have depth 0. */
  enter(node: ContentNode, previousSibling: ContentNode | undefined, depth: number): void;
  leave?(tag: TagNode): void;
}

/** Visits the descendants of `root` in document order, without recursion. */
export function walkContent(root: Parent, { enter, leave }: Visitor): void {
  const path = [{ parent: root, next: 0 }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const { parent } = top;
    const index = top.next++;
    if (index < parent.content.length) {
      const node = parent.content[index];
      expectNode(node);
      enter(node, parent.content[index - 1], path.length - 1);
      if (node.type === "Tag") path.push({ parent: node, next: 0 });
    } else {
      path.pop();
      if (parent.type === "Tag" && parent !== root) leave?.(parent);
    }
  }
}

/**
 * The tags below `node`, at any depth, in document order: all of them, or those with exactly this name.
 *
 * @example
 * const { ast } = parse("<Chat>\n<User>Hi</User>\n<User>Bye</User>\n</Chat>");
 * findTags(ast, "User").map(textOf); // ["Hi", "Bye"]
 */
export function findTags(node: Node, name?: string): TagNode[] {
  expectNode(node);
  if (name !== undefined) expectString("name", name);
  const tags: TagNode[] = [];
  if (typeof node.content === "string") return tags;
  walkContent(node as Parent, {
    enter(descendant) {
      if (descendant.type === "Tag" && (name === undefined || descendant.tagName === name)) tags.push(descendant);
    },
  });
  return tags;
}
