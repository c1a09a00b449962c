import type { Tree } from "web-tree-sitter";
import { doubled } from "../core/arrays.ts";

/** The type id of ERROR nodes, and the parent of every leaf whose parent has an error anywhere inside. */
export const ERROR_TYPE = 0xffff;

const SLOTS = 4;

/**
 * The tokens of a CST in order, each with the node that owns it. MISSING nodes hold no text, so they are not listed:
 * like ERROR nodes, they show as the parent `ERROR_TYPE` on the tokens around them.
 */
export class Leaves {
  count = 0;
  #slots: Int32Array = new Int32Array(1024);

  /** The id of the token's node type, an index into `language.types`. */
  type(index: number): number {
    return this.#slots[SLOTS * index];
  }

  start(index: number): number {
    return this.#slots[SLOTS * index + 1];
  }

  end(index: number): number {
    return this.#slots[SLOTS * index + 2];
  }

  parent(index: number): number {
    return this.#slots[SLOTS * index + 3];
  }

  push(type: number, start: number, end: number, parent: number): void {
    const at = SLOTS * this.count++;
    if (at === this.#slots.length) this.#slots = doubled(this.#slots);
    const slots = this.#slots;
    slots[at] = type;
    slots[at + 1] = start;
    slots[at + 2] = end;
    slots[at + 3] = parent;
  }
}

/** Lists leaves through the public API. `collectFromMemory` is tested against this, and is much faster. */
export function collectWithCursor(tree: Tree, leaves: Leaves): void {
  const anyError = tree.rootNode.hasError;
  const parents: number[] = [];
  const cursor = tree.walk();
  try {
    for (;;) {
      const type = cursor.nodeTypeId;
      const typeAsParent = anyError && cursor.currentNode.hasError ? ERROR_TYPE : type;
      if (cursor.gotoFirstChild()) {
        parents.push(typeAsParent);
        continue;
      }
      const { startIndex, endIndex } = cursor;
      if (endIndex > startIndex && parents.length > 0)
        leaves.push(type, startIndex, endIndex, parents[parents.length - 1]);
      while (!cursor.gotoNextSibling()) {
        if (!cursor.gotoParent()) return;
        parents.pop();
      }
    }
  } finally {
    cursor.delete();
  }
}
