import type { Tree } from "web-tree-sitter";
import { expectLimit, expectString } from "../core/arguments.ts";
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

/** The options of `parseCst`. */
export interface CstOptions {
  /** A tree with more nodes than this is a `RangeError`. The default, 22,500,000, just fits a 2 GB heap. */
  maxNodes?: number;
}

const DEFAULT_MAX_NODES = 22_500_000;

/** The whole CST in document order, as plain data that needs no freeing. */
export function listCstNodes(grammar: Grammar, text: string, options?: CstOptions): CstNode[] {
  expectString("text", text);
  const maxNodes = expectLimit("maxNodes", options?.maxNodes ?? DEFAULT_MAX_NODES);
  return grammar.withTree(text, (tree) => {
    const count = tree.rootNode.descendantCount;
    if (count <= maxNodes) return listNodes(tree, count);
    throw new RangeError(`The tree of this text has ${count} nodes. To list more than ${maxNodes}, raise maxNodes.`);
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
