import type { Tree } from "web-tree-sitter";
import { expectString } from "../core/arguments.ts";
import { describeTooLarge, MEGABYTE, type MemoryOptions, resolveMaxMemory } from "../core/memory.ts";
import type { OffsetRange } from "../core/position.ts";
import type { Grammar } from "./grammar.ts";

/** One node of Tree-sitter's own tree. */
export interface CstNode extends OffsetRange {
  /** The grammar's name for the node, or `ERROR`. */
  type: string;
  /** The field that the node fills in its parent. */
  field: string | null;
  /** 0 for the root. */
  depth: number;
  /** False for punctuation and keywords. */
  isNamed: boolean;
  /** True for a token that recovery made up. */
  isMissing: boolean;
}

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
    return listNodes(tree, count);
  });
}

function listNodes(tree: Tree, count: number): CstNode[] {
  // An array that grew would for a moment need more than twice the room.
  const nodes = new Array<CstNode>(count);
  const cursor = tree.walk();
  try {
    for (let depth = 0, index = 0; ; ) {
      nodes[index++] = {
        type: cursor.nodeType,
        field: cursor.currentFieldName,
        depth,
        isNamed: cursor.nodeIsNamed,
        isMissing: cursor.nodeIsMissing,
        start: cursor.startIndex,
        end: cursor.endIndex,
      };
      if (cursor.gotoFirstChild()) {
        depth++;
        continue;
      }
      for (; !cursor.gotoNextSibling(); depth--) if (!cursor.gotoParent()) return nodes;
    }
  } finally {
    cursor.delete();
  }
}
