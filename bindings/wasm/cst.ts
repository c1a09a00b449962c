import { expectString } from "../core/arguments.ts";
import { describeTooLarge, MEGABYTE, type MemoryOptions, resolveMaxMemory } from "../core/memory.ts";
import type { Grammar } from "./grammar.ts";
import { listFromMemory } from "./memory-walk.ts";
import { type CstNode, listWithCursor } from "./nodes.ts";
import { runtimeHeap } from "./runtime.ts";

export type { CstNode };

/** The options of `parseCst`. A tree that does not fit in `maxMemory` is a `RangeError`. */
export type CstOptions = MemoryOptions;

/** A node and its place in the list. */
export const NODE_BYTES = 88;

/** The whole CST in document order, as plain data that needs no freeing. */
export function listCstNodes(grammar: Grammar, text: string, options?: CstOptions): CstNode[] {
  expectString("text", text);
  const maxMemory = resolveMaxMemory(options);
  return grammar.withTree(text, (tree) => {
    const count = tree.rootNode.descendantCount;
    if (count * NODE_BYTES > maxMemory * MEGABYTE) throw new RangeError(describeTooLarge(maxMemory));
    // An array that grew would for a moment need more than twice the room.
    const nodes = new Array<CstNode>(count);
    const heap = runtimeHeap();
    if (heap) listFromMemory(heap, tree, nodes);
    else listWithCursor(tree, nodes);
    return nodes;
  });
}
