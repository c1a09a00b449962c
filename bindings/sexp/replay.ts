import type { TreeBuilder } from "./builder.ts";
import { type Children, CLOSE, isRun, isShared, isToken, type Lineage, type List, Mark, type Run } from "./syntax.ts";

interface Level<Meaning> {
  children: Children<Meaning>;
  index: number;
  /** The offset of the ")" that follows the children, if one does. */
  closeAt: number | undefined;
}

/**
 * Plays a tree back into a builder, from left to right, in the largest pieces that fit. Leaving a stretch out and
 * feeding something else in its place is how both edits and repairs get a new tree that shares most of the old one.
 */
export class Replay<Meaning> {
  readonly #levels: Level<Meaning>[];
  readonly #builder: TreeBuilder<Meaning>;
  #position = 0;

  constructor(tree: Run<Meaning>, builder: TreeBuilder<Meaning>) {
    this.#levels = [{ children: tree.children, index: 0, closeAt: undefined }];
    this.#builder = builder;
  }

  /** Feeds the tokens that start before `limit`, each `shift` further on than it was. */
  copyUntil(limit: number, shift = 0): void {
    this.#advance(limit, this.#builder, shift);
  }

  /** Leaves out the tokens that start before `limit`. Returns where the next one starts, or Infinity. */
  skipUntil(limit: number): number {
    return this.#advance(limit, undefined, 0);
  }

  #advance(limit: number, builder: TreeBuilder<Meaning> | undefined, shift: number): number {
    const levels = this.#levels;
    while (levels.length > 0) {
      const level = levels[levels.length - 1];
      if (level.index === level.children.length) {
        if (level.closeAt !== undefined) {
          if (level.closeAt >= limit) return level.closeAt;
          builder?.close(level.closeAt + shift);
          this.#position = level.closeAt + 1;
        }
        levels.pop();
        continue;
      }

      const node = level.children[level.index];
      const start = this.#position + node.padding;
      const end = start + node.width;
      if (start >= limit && !isRun(node)) return start;
      level.index++;

      // A run's first padding is inside it, so the run can only be reused where that has not changed.
      const isMoved = isRun(node) && builder !== undefined && builder.position !== start + shift;
      if (isToken(node) || (end <= limit && !(node.marks & Mark.unmatched) && !isMoved)) {
        if (node.kind === CLOSE) builder?.close(start + shift);
        else builder?.add(node, start + shift);
        this.#position = end;
      } else if (isRun(node)) {
        levels.push({ children: node.children, index: 0, closeAt: undefined });
      } else {
        builder?.open(start + shift, lineageOf(node));
        this.#position = start + 1;
        levels.push({ children: node.children, index: 0, closeAt: node.isClosed ? end - 1 : undefined });
      }
    }
    return Infinity;
  }
}

function lineageOf<Meaning>(list: List<Meaning>): Lineage<Meaning> | undefined {
  if (!isShared(list)) list.lineage ??= { latest: list.meaning };
  return list.lineage;
}
