import { PARENTHESES, type Repair } from "./brackets.ts";
import { TreeBuilder } from "./builder.ts";
import type { Dialect } from "./dialect.ts";
import { Replay } from "./replay.ts";
import { isToken, Mark, type Run } from "./syntax.ts";
import { traverse } from "./traverse.ts";

/**
 * The first `limit` repairs of the plain rule, in order of culprit. That rule drops each ")" that closes nothing, and
 * closes each open list at the end.
 */
export function plainRepairs(tree: Run, limit: number): Repair[] {
  const repairs: Repair[] = [];
  traverse(tree, {
    wants: (node) => (node.marks & Mark.unmatched) !== 0 && repairs.length < limit,
    enter(node, start) {
      if (isToken(node)) repairs.push({ action: "drop", pair: PARENTHESES, offset: start, culprit: start });
      else repairs.push({ action: "insert", pair: PARENTHESES, offset: start + node.width, culprit: start });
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
