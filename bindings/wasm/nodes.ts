import type { Tree } from "web-tree-sitter";
import type { OffsetRange } from "../core/position.ts";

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

/** Fills `nodes` through the public API. `listFromMemory` is tested against this, and is much faster. */
export function listWithCursor(tree: Tree, nodes: CstNode[]): void {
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
      for (; !cursor.gotoNextSibling(); depth--) if (!cursor.gotoParent()) return;
    }
  } finally {
    cursor.delete();
  }
}
