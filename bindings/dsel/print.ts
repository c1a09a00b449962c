import { quoteLabel } from "./labels.ts";
import type { Arrow, Box, Thing } from "./types.ts";
import { expectThings, partsOf } from "./walk.ts";

/**
 * Writes Things as DSEL, one top-level term a line. It parses back to the same Things, ids aside.
 *
 * @example
 * print(parse("(shapes   `square`)").ast); // "(shapes square)\n"
 */
export function print(things: readonly Thing[]): string {
  expectThings(things);
  return things.map((thing) => `${printTerm(thing)}\n`).join("");
}

function printTerm(term: Thing): string {
  const pieces: string[] = [];
  const open: { thing: Thing; parts: readonly Thing[]; index: number }[] = [];
  const ancestors = new Set<Thing>();
  const begin = (thing: Thing): void => {
    const parts = partsOf(thing);
    if (thing.kind === "atom") {
      pieces.push(quoteLabel(thing.label));
      return;
    }
    if (ancestors.has(thing)) throw new TypeError("A Thing that contains itself cannot be printed.");
    ancestors.add(thing);
    pieces.push(`(${header(thing)}`);
    open.push({ thing, parts, index: 0 });
  };

  begin(term);
  for (let list = open.at(-1); list; list = open.at(-1)) {
    if (list.index < list.parts.length) {
      pieces.push(" ");
      begin(list.parts[list.index++]);
    } else {
      pieces.push(")");
      ancestors.delete(list.thing);
      open.pop();
    }
  }
  return pieces.join("");
}

function header(thing: Box | Arrow): string {
  if (thing.kind === "box") return quoteLabel(thing.label);
  const head = thing.from === thing.to ? "id->" : "->";
  return thing.label === null ? head : `${head} ${quoteLabel(thing.label)}`;
}
