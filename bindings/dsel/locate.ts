// Between Things and their offsets. Things hold no positions, so that an edit leaves those after it untouched.

import type { OffsetRange } from "../core/position.ts";
import { isToken, type Run } from "../sexp/syntax.ts";
import { traverse } from "../sexp/traverse.ts";
import { isPlaceholder } from "./things.ts";
import type { Thing } from "./types.ts";

/** A scan costs a tenth of an index, and after an edit most callers want only a few spans. */
const SCANS_BEFORE_INDEXING = 4;

export class ThingLocator {
  readonly #tree: Run<Thing>;
  #scans = 0;
  #index: Map<Thing, OffsetRange> | undefined;

  constructor(tree: Run<Thing>) {
    this.#tree = tree;
  }

  rangeOf(thing: Thing): OffsetRange | undefined {
    if (this.#scans++ < SCANS_BEFORE_INDEXING) {
      let found: OffsetRange | undefined;
      this.#forEach(
        () => found === undefined,
        (candidate, start, end) => {
          if (candidate === thing) found = { start, end };
        },
      );
      return found;
    }
    if (!this.#index) {
      const index = new Map<Thing, OffsetRange>();
      this.#forEach(
        () => true,
        (candidate, start, end) => index.set(candidate, { start, end }),
      );
      this.#index = index;
    }
    return this.#index.get(thing);
  }

  #forEach(goesOn: () => boolean, visit: (thing: Thing, start: number, end: number) => void): void {
    traverse(this.#tree, {
      wants: goesOn,
      enter(node, start) {
        const thing = node.meaning;
        if (!thing) return;
        const end = start + node.width;
        visit(thing, start, end);
        if (thing.kind !== "arrow" || isToken(node)) return;
        const gap = node.isClosed ? end - 1 : end;
        if (isPlaceholder(thing.from, thing)) visit(thing.from, gap, gap);
        if (isPlaceholder(thing.to, thing)) visit(thing.to, gap, gap);
      },
    });
  }
}

/** The innermost Thing whose span holds `offset`. A head, a label or an ignored term belongs to its list. */
export function findThingAt(tree: Run<Thing>, offset: number): Thing | undefined {
  let innermost: Thing | undefined;
  let isIgnored = false;
  traverse(tree, {
    wants: (node, start) => !isIgnored && start <= offset && offset < start + node.width,
    enter(node) {
      if (!node.meaning) return;
      if (!innermost || holds(innermost, node.meaning)) innermost = node.meaning;
      else isIgnored = true;
    },
  });
  return innermost;
}

function holds(parent: Thing, child: Thing): boolean {
  return parent.kind === "box"
    ? parent.items.includes(child)
    : parent.kind === "arrow" && (parent.from === child || parent.to === child);
}
