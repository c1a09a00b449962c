import { expectString } from "../core/arguments.ts";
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

/** The whole CST in document order, as plain data that needs no freeing. */
export function listCstNodes(grammar: Grammar, text: string): CstNode[] {
  expectString("text", text);
  return grammar.withTree(text, (tree) => {
    const nodes: CstNode[] = [];
    const cursor = tree.walk();
    try {
      for (let depth = 0; ; ) {
        nodes.push({
          type: cursor.nodeType,
          field: cursor.currentFieldName,
          depth,
          isNamed: cursor.nodeIsNamed,
          isMissing: cursor.nodeIsMissing,
          start: cursor.startIndex,
          end: cursor.endIndex,
        });
        if (cursor.gotoFirstChild()) {
          depth++;
          continue;
        }
        for (; !cursor.gotoNextSibling(); depth--) if (!cursor.gotoParent()) return nodes;
      }
    } finally {
      cursor.delete();
    }
  });
}
