import {
  highlight,
  init,
  type ParseResult,
  parse,
  parseCst,
  quoteLabel,
  repair,
  type Thing,
  walk,
} from "../../bindings/dsel/index.ts";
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
  return { diagnostics: result.diagnostics, ast: () => toPlainData(result.ast), outline: () => outline(result) };
}

type ThingData = Pick<Thing, "kind" | "id" | "label"> & { items?: ThingData[]; from?: ThingData; to?: ThingData };

/** A self-loop's `to` repeats only kind, id and label. In full, forty nested loops would be 2^40 objects. */
function toPlainData(ast: Thing[]): ThingData[] {
  const top: ThingData[] = [];
  const path: ThingData[] = [];
  walk(ast, (thing, parent, depth) => {
    const { kind, id, label } = thing;
    const data: ThingData = kind === "box" ? { kind, id, label, items: [] } : { kind, id, label };
    path[depth] = data;
    const holder = path[depth - 1];
    if (parent?.kind !== "arrow") (holder?.items ?? top).push(data);
    else {
      if (parent.from === thing) holder.from = data;
      if (parent.to === thing) holder.to = parent.from === thing ? { kind, id, label } : data;
    }
  });
  return top;
}

function outline(result: ParseResult): OutlineRow[] {
  const rows: OutlineRow[] = [];
  walk(result.ast, (thing, parent, depth) => {
    const { start, end } = result.spanOf(thing);
    const kind = thing.kind === "arrow" && thing.from === thing.to ? "self-loop" : thing.kind;
    const role =
      parent?.kind !== "arrow" ? "" : parent.from === parent.to ? "on: " : parent.from === thing ? "from: " : "to: ";
    const text = thing.label === null ? "" : quoteLabel(thing.label);
    rows.push({ depth, kind: role + kind, text, start: start.offset, end: end.offset });
  });
  return rows;
}
