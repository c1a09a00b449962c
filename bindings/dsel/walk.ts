import { describeValue, expectArray } from "../core/arguments.ts";
import type { Thing } from "./types.ts";

export function expectThings(things: readonly Thing[]): void {
  expectArray("things (such as a result's ast)", things);
}

/** The Things directly inside one. A self-loop's endpoint is listed once. */
export function partsOf(thing: Thing): readonly Thing[] {
  if (thing?.kind === "atom") return [];
  if (thing?.kind === "box" && Array.isArray(thing.items)) return thing.items;
  if (thing?.kind === "arrow" && thing.from && thing.to) {
    return thing.from === thing.to ? [thing.from] : [thing.from, thing.to];
  }
  throw new TypeError(
    `Expected an atom, a box with items or an arrow with both ends, but got ${describeValue(thing)}.`,
  );
}

type Visitor = (thing: Thing, parent: Thing | undefined, depth: number) => void;

/**
 * Visits each Thing once, in source order, parents first. A top-level Thing has no parent and depth 0.
 *
 * @example
 * const labels = [];
 * walk(parse("(shapes (id-> same a))").ast, (thing) => labels.push(thing.label));
 * labels; // ["shapes", "same", "a"]
 */
export function walk(
  things: readonly Thing[],
  visit: (thing: Thing, parent: Thing | undefined, depth: number) => void,
): void {
  expectThings(things);
  const seen = new Set<Thing>();
  descend(things, visit, (thing) => {
    if (seen.has(thing)) return undefined;
    seen.add(thing);
    return partsOf(thing);
  });
}

/** The same for Things that come straight from the parser. These share only a self-loop's end, so none is remembered. */
export function walkParsed(things: readonly Thing[], visit: Visitor): void {
  descend(things, visit, (thing) =>
    thing.kind === "arrow" && thing.from.id === thing.to.id ? [thing.from] : partsOf(thing),
  );
}

/** `open` gives the parts of a Thing, or nothing to pass over it. */
function descend(things: readonly Thing[], visit: Visitor, open: (thing: Thing) => readonly Thing[] | undefined): void {
  const levels: { parent: Thing | undefined; parts: readonly Thing[]; index: number }[] = [
    { parent: undefined, parts: things, index: 0 },
  ];
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    if (level.index === level.parts.length) {
      levels.pop();
      continue;
    }
    const thing = level.parts[level.index++];
    const parts = open(thing);
    if (!parts) continue;
    visit(thing, level.parent, levels.length - 1);
    if (parts.length > 0) levels.push({ parent: thing, parts, index: 0 });
  }
}
