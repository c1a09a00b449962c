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

/** Visits each Thing once, in source order, parents first. A top-level Thing has no parent and depth 0. */
export function walk(
  things: readonly Thing[],
  visit: (thing: Thing, parent: Thing | undefined, depth: number) => void,
): void {
  expectThings(things);
  const seen = new Set<Thing>();
  const levels: { parent: Thing | undefined; parts: readonly Thing[]; index: number }[] = [
    { parent: undefined, parts: things, index: 0 },
  ];
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    if (level.index === level.parts.length) {
      levels.pop();
      continue;
    }
    const thing = level.parts[level.index++];
    if (seen.has(thing)) continue;
    seen.add(thing);
    const parts = partsOf(thing);
    visit(thing, level.parent, levels.length - 1);
    if (parts.length > 0) levels.push({ parent: thing, parts, index: 0 });
  }
}
