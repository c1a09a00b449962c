// The readings that the layout search keeps alive, and the rivals that each has beaten.

import { byCulprit, type Repair } from "../brackets.ts";
import type { Breadth, Frame } from "./scorer.ts";

/** One way to read the text so far: a stack of open lists, and the repairs that led to it. */
export interface Reading<F extends Frame> {
  frame: F;
  cost: number;
  unforcedPairs: number;
  repairs: RepairChain | undefined;
  /** A hash of the repaired text. Removing the first or the last of `)))` gives the same one. */
  spelling: number;
  /** The nearest first. */
  rivals: readonly Rival[];
}

/** Repairs from the latest back, so that readings share their common past. */
interface RepairChain {
  repair: Repair;
  earlier: RepairChain | undefined;
}

/** A reading that gives another text, and that lost by less than the sure margin. */
interface Rival {
  gap: number;
  /** Its spelling less the winner's, which later repairs leave as it is. */
  difference: number;
  repairs: RepairChain | undefined;
  /** The winner's repairs at that time. The ones that the winner has made since belong to both. */
  instead: RepairChain | undefined;
}

/** What the search found. Each list of repairs is in order of culprit. */
export interface Layout {
  repairs: Repair[];
  /** Other repairs that are nearly as good, the best first. */
  rivals: Repair[][];
  isSure: boolean;
  /** Whether some of `repairs` only move a closer. */
  isRenested: boolean;
}

const MAX_RIVALS = 2;

/**
 * Keeps the best readings. One that has used up its repairs cannot be compared with one that has not, since the true
 * fault may still be ahead. The depth tells them apart, so each depth keeps its own best.
 */
export function prune<F extends Frame>(readings: Reading<F>[], breadth: Breadth): Reading<F>[] {
  // The sort is stable and new readings come last, so reversing first lets the later repair win a tie.
  const ranked = readings.reverse().sort((a, b) => a.cost - b.cost);
  const [best] = ranked;
  const kept: Reading<F>[] = [];
  for (const reading of ranked) {
    if (reading.cost > best.cost + (breadth.hopelessMargin ?? Infinity)) break;
    const isSpeculative = reading.unforcedPairs > best.unforcedPairs;
    if (isSpeculative && reading.cost > best.cost + breadth.unforcedMargin) continue;
    let leader: Reading<F> | undefined;
    let twin: Reading<F> | undefined;
    let peers = 0;
    for (const other of kept) {
      if (other.frame.depth !== reading.frame.depth) continue;
      peers++;
      leader ??= other;
      if (other.frame.path === reading.frame.path) twin = other;
    }
    if (leader && reading.cost > leader.cost + breadth.margin) continue;
    if (!twin && peers < breadth.readingsPerDepth && kept.length < breadth.maxReadings) kept.push(reading);
    else if (leader) absorb(twin ?? leader, reading, breadth);
  }
  return kept.reverse();
}

/** Notes `loser` among the rivals of `winner`. If both give the same text, `winner` takes over its rivals instead. */
function absorb<F extends Frame>(winner: Reading<F>, loser: Reading<F>, { sureMargin }: Breadth): void {
  const gap = loser.cost - winner.cost;
  if (gap >= sureMargin) return;
  const difference = (loser.spelling - winner.spelling) | 0;
  const instead = winner.repairs;
  const added =
    difference !== 0
      ? [{ gap, difference, repairs: loser.repairs, instead }]
      : loser.rivals.map((rival) => ({ ...rival, gap: gap + rival.gap, repairs: resume(rival, loser), instead }));
  if (added.length === 0) return;
  winner.rivals = [...winner.rivals, ...added]
    .filter((rival) => rival.gap < sureMargin)
    .sort((a, b) => a.gap - b.gap)
    .filter((rival, index, all) => all.findIndex((other) => other.difference === rival.difference) === index)
    .slice(0, MAX_RIVALS);
}

/** A rival's repairs, followed by those that `winner` has made since it won. */
function resume<F extends Frame>(rival: Rival, winner: Reading<F>): RepairChain | undefined {
  return listRepairs(winner.repairs, rival.instead).reduceRight<RepairChain | undefined>(
    (earlier, repair) => ({ repair, earlier }),
    rival.repairs,
  );
}

/** Chooses among readings that have closed every list. */
export function conclude<F extends Frame>(readings: Reading<F>[], breadth: Breadth): Layout {
  const best = readings.reduce((best, reading) => (reading.cost < best.cost ? reading : best));
  for (const reading of readings) if (reading !== best) absorb(best, reading, breadth);
  return {
    repairs: listRepairs(best.repairs).sort(byCulprit),
    rivals: best.rivals.map((rival) => listRepairs(resume(rival, best)).sort(byCulprit)),
    isSure: best.rivals.length === 0,
    isRenested: best.unforcedPairs > 0,
  };
}

function listRepairs(latest: RepairChain | undefined, until?: RepairChain): Repair[] {
  const repairs: Repair[] = [];
  for (let link = latest; link && link !== until; link = link.earlier) repairs.push(link.repair);
  return repairs;
}
