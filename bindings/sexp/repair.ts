import type { Fix, TextEdit } from "../core/diagnostic.ts";
import type { TextSource } from "../core/position.ts";
import { TreeBuilder } from "./builder.ts";
import type { Dialect } from "./dialect.ts";
import { Replay } from "./replay.ts";
import { isToken, Mark, type Run } from "./syntax.ts";
import { traverse } from "./traverse.ts";

/** One ")" to insert or to drop. */
export interface Repair {
  action: "insert" | "drop";
  offset: number;
  /** The parenthesis without a partner: the "(" that the insertion closes, or the ")" that is dropped. */
  culprit: number;
}

/** The plain rule: drop each ")" that closes nothing, and close each open list at the end. In order of culprit. */
export function plainRepairs(tree: Run): Repair[] {
  const repairs: Repair[] = [];
  traverse(tree, {
    wants: (node) => (node.marks & Mark.unmatched) !== 0,
    enter(node, start) {
      if (isToken(node)) repairs.push({ action: "drop", offset: start, culprit: start });
      else repairs.push({ action: "insert", offset: start + node.width, culprit: start });
    },
  });
  return repairs;
}

/**
 * The top-level nodes that are complete before `stopAt` once the repairs are made. A repair stays visible in the tree,
 * as a list that is not closed or as a stray ")".
 */
export function rebuild<Meaning>(
  dialect: Dialect,
  tree: Run<Meaning>,
  repairs: readonly Repair[],
  stopAt: number,
): Run<Meaning> {
  const builder = new TreeBuilder<Meaning>(dialect);
  const replay = new Replay(tree, builder);
  const insertionsFirst = (repair: Repair): number => 2 * repair.offset + (repair.action === "drop" ? 1 : 0);
  for (const { action, offset } of repairs.toSorted((a, b) => insertionsFirst(a) - insertionsFirst(b))) {
    if (offset > stopAt) break;
    replay.copyUntil(offset);
    if (action === "insert") builder.abandon();
    else {
      replay.skipUntil(offset + 1);
      builder.addStray(offset);
    }
  }
  replay.copyUntil(stopAt);
  return builder.takeComplete();
}

/**
 * Shares the layout's repairs out among the plain ones, which are what the diagnostics report. Each gets the repair of
 * its own culprit if there is one, else the next of its kind; any that are left go to the last.
 */
export function assignRepairs(plain: readonly Repair[], layout: readonly Repair[]): Repair[][] {
  const unclaimed = new Map(layout.map((repair) => [repair.culprit, repair]));
  const own = plain.map(({ culprit }) => {
    const repair = unclaimed.get(culprit);
    unclaimed.delete(culprit);
    return repair;
  });
  const rest = [...unclaimed.values()].reverse();
  const queues = {
    insert: rest.filter((repair) => repair.action === "insert"),
    drop: rest.filter((repair) => repair.action === "drop"),
  };
  const assigned = plain.map(({ action }, index) => [own[index] ?? (queues[action].pop() as Repair)]);
  const last = assigned.length - 1;
  assigned[last] = assigned[last].concat(queues.insert, queues.drop);
  return assigned;
}

/** `source` is left out where the text after a ")" may not have arrived. */
export function fixFor(repairs: readonly Repair[], source: TextSource | undefined): Fix {
  const edits = repairs.map(({ action, offset }): TextEdit => {
    if (action === "insert") return { start: offset, end: offset, text: ")" };
    return { start: offset, end: offset + 1, text: !source || separatesWords(source, offset) ? " " : "" };
  });
  const title = repairs[0].action === "insert" ? 'Insert the missing ")"' : 'Remove the surplus ")"';
  return {
    title: repairs.length > 1 ? "Rebalance the parentheses" : title,
    edits: edits.sort((a, b) => a.start - b.start || a.end - b.end),
  };
}

/** Whether taking out the ")" at `offset` could join two tokens, as in "a)b". */
function separatesWords(source: TextSource, offset: number): boolean {
  return offset > 0 && /^[^\s(]\)[^\s()]/.test(source.slice(offset - 1, Math.min(offset + 2, source.length)));
}
