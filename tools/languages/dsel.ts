import {
  type Arrow,
  highlight,
  init,
  type ParseResult,
  parse,
  parseCst,
  quoteLabel,
  repair,
  type Thing,
} from "../../bindings/dsel/index.ts";
import { walkParsed } from "../../bindings/dsel/internal.ts";
import type { LanguageSupport, OutlineRow, Reading } from "./language.ts";

export async function load(): Promise<LanguageSupport> {
  await init();
  return {
    read: (text, options) => toReading(parse(text, { ...options, mode: "recover" })),
    repair,
    highlight,
    cst: parseCst,
  };
}

export function toReading(result: ParseResult): Reading {
  return { diagnostics: result.diagnostics, ast: () => cutLoops(result.ast), outline: () => outline(result) };
}

/** This holds after `cutLoops` too. */
const isSelfLoop = (thing: Thing | undefined): thing is Arrow =>
  thing?.kind === "arrow" && thing.from.id === thing.to.id;

/**
 * Makes each self-loop's `to` repeat only kind, id and label. Printed in full, forty nested loops would be 2^40 objects.
 * The Things are changed in place, because a copy of a large text's would not fit in memory.
 */
function cutLoops(ast: Thing[]): Thing[] {
  walkParsed(ast, (thing) => {
    if (!isSelfLoop(thing)) return;
    const { kind, id, label } = thing.from;
    thing.to = { kind, id, label } as Thing;
  });
  return ast;
}

function outline(result: ParseResult): OutlineRow[] {
  const rows: OutlineRow[] = [];
  walkParsed(result.ast, (thing, parent, depth) => {
    const { start, end } = result.spanOf(thing);
    const kind = isSelfLoop(thing) ? "self-loop" : thing.kind;
    const role =
      parent?.kind !== "arrow" ? "" : parent.from !== thing ? "to: " : isSelfLoop(parent) ? "on: " : "from: ";
    const text = thing.label === null ? "" : quoteLabel(thing.label);
    rows.push({ depth, kind: role + kind, text, start: start.offset, end: end.offset });
  });
  return rows;
}
