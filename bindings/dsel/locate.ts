// Between Things and their offsets. Things hold no positions, so that an edit leaves those after it untouched.

import type { OffsetRange } from "../core/position.ts";
import { isShared, isTerm, isToken, type Run } from "../sexp/syntax.ts";
import { traverse } from "../sexp/traverse.ts";
import { RangeIndex, type RangeVisitor } from "./range-index.ts";
import { isPlaceholder, type Things } from "./things.ts";
import type { Thing } from "./types.ts";

/** A scan costs far less than an index, and after an edit most callers want only a few spans. */
const SCANS_BEFORE_INDEXING = 4;

/** Finds where Things stand. It does not look at `ast` or `items`, which a caller may have sorted. */
export class ThingLocator {
  readonly #tree: Run<Thing>;
  readonly #ofShared: Things["ofShared"];
  #scans = 0;
  #index: RangeIndex | undefined;

  constructor(tree: Run<Thing>, { ofShared }: Things) {
    this.#tree = tree;
    this.#ofShared = ofShared;
  }

  rangeOf(thing: Thing): OffsetRange | undefined {
    if (this.#scans++ === SCANS_BEFORE_INDEXING) this.#index = new RangeIndex((visit) => this.#forEach(visit));
    return this.#index?.get(thing) ?? this.#scanFor(thing);
  }

  #scanFor(thing: Thing): OffsetRange | undefined {
    let found: OffsetRange | undefined;
    const visit: RangeVisitor = (candidate, start, end) => {
      if (candidate === thing) found = { start, end };
    };
    this.#forEach(visit, () => found === undefined);
    return found;
  }

  #forEach(visit: RangeVisitor, goesOn = (): boolean => true): void {
    let sharedCount = 0;
    traverse(this.#tree, {
      wants: goesOn,
      enter: (node, start) => {
        const thing = isShared(node) && isTerm(node) ? this.#ofShared[sharedCount++] : node.meaning;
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
