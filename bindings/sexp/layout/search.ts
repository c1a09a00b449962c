// Finds where to insert and drop ")" so that the text balances with the fewest layout faults.
//
// This is a beam search, in one pass. Each reading is a stack of open lists and the repairs that led to it. Readings
// with the same stack merge, and only a bounded number go on, so the time is linear however many repairs are needed.

import type { TextSource } from "../../core/position.ts";
import type { Dialect } from "../dialect.ts";
import type { Repair } from "../repair.ts";
import type { Run } from "../syntax.ts";
import { closeCost, DOCUMENT, type Frame, hasArity, openFrame, termCost, withTerm } from "./faults.ts";
import { listSteps, type Step } from "./steps.ts";

/** Makes any repair but the plain rule's lose a tie, so that with no evidence the plain rule stands. */
const TIE_BREAK = 1 / 64;
/** People lose a ")" at the end of a line far more often than in the middle. */
const MID_LINE = 1;
/** For a repair that balance does not call for, and that so needs a second to undo it. One stray line cannot pay this. */
const UNFORCED_PAIR = 5;

const READINGS_PER_DEPTH = 3;
const MAX_READINGS = 16;
/** How far behind the best a reading with an unforced repair may fall before it is given up. */
const UNFORCED_MARGIN = 2;
/** How many ")" are tried in one place. More are tried before an outdented line, out of a linear budget. */
const INSERTIONS_AT_ONCE = 8;

interface Reading {
  frame: Frame;
  cost: number;
  unforcedPairs: number;
  repairs: RepairChain | undefined;
}

interface RepairChain {
  repair: Repair;
  earlier: RepairChain | undefined;
}

/** The repairs in order of culprit. `plain` is the plain rule's, and must not be empty. */
export function layoutRepairs(dialect: Dialect, tree: Run, source: TextSource, plain: readonly Repair[]): Repair[] {
  // A surplus ")" shows only later, so it may be anywhere before its stray; a missing one is after its "(".
  const [first, last] = [plain[0], plain[plain.length - 1]];
  const from = first.action === "insert" ? first.culprit : 0;
  const { steps, end } = listSteps(tree, source, from, last.action === "drop" ? last.offset + 1 : Infinity);

  const repairs: Repair[] = [];
  const best = new Search(dialect, steps).run(end);
  for (let link = best.repairs; link; link = link.earlier) repairs.push(link.repair);
  return repairs.sort((a, b) => a.culprit - b.culprit);
}

class Search {
  readonly #dialect: Dialect;
  readonly #steps: readonly Step[];
  /** For each step, how many lists must be open before it for no later ")" to be a stray. */
  readonly #depthNeeded: Int32Array;
  #insertionBudget: number;
  #readings: Reading[] = [{ frame: DOCUMENT, cost: 0, unforcedPairs: 0, repairs: undefined }];

  constructor(dialect: Dialect, steps: readonly Step[]) {
    this.#dialect = dialect;
    this.#steps = steps;
    this.#insertionBudget = MAX_READINGS * steps.length;
    this.#depthNeeded = new Int32Array(steps.length + 1);
    for (let index = steps.length - 1; index >= 0; index--) {
      const change = steps[index].type === "close" ? 1 : steps[index].type === "open" ? -1 : 0;
      this.#depthNeeded[index] = Math.max(0, this.#depthNeeded[index + 1] + change);
    }
  }

  run(end: number): Reading {
    this.#steps.forEach((step, index) => {
      const count = this.#readings.length;
      for (let at = 0; at < count; at++) this.#branch(this.#readings[at], step, index);
      if (this.#readings.length > count) this.#prune();
    });
    for (const reading of this.#readings) {
      while (reading.frame.parent) this.#insert(reading, end, 0);
    }
    return this.#readings.reduce((best, reading) => (reading.cost < best.cost ? reading : best));
  }

  /** Moves `reading` past `step`, and adds the readings that make a repair there. */
  #branch(reading: Reading, step: Step, index: number): void {
    const { frame, cost, unforcedPairs, repairs } = reading;
    this.#take(reading, step);
    if (!frame.parent) return;

    const before = { frame, cost, unforcedPairs, repairs };
    // An unforced repair would be given up at once, unless it avoids a real fault right here.
    const mayForce = reading.cost - cost >= UNFORCED_PAIR - UNFORCED_MARGIN;
    const depthNeeded = this.#depthNeeded[index];
    if (step.type === "close" && (mayForce || frame.depth < depthNeeded)) {
      const dropped = { ...before };
      if (frame.depth >= depthNeeded) chargeUnforced(dropped);
      drop(dropped, step, TIE_BREAK);
      this.#readings.push(dropped);
    }
    if (step.startsLine || (step.type !== "close" && this.#arityAppliesTo(frame))) {
      this.#tryInserting(before, step, depthNeeded, mayForce);
    }
  }

  #arityAppliesTo(frame: Frame): boolean {
    return frame.count > 0 && (hasArity(this.#dialect, frame) || hasArity(this.#dialect, frame.parent as Frame));
  }

  /** Adds the readings that close one list before `step`, two lists, and so on. */
  #tryInserting(reading: Reading, step: Step, depthNeeded: number, mayForce: boolean): void {
    const { depth } = reading.frame;
    const spare = Math.max(0, depth - depthNeeded) + (mayForce ? 1 : 0);
    const most = Math.min(spare, step.type === "close" ? depth - 1 : depth);
    for (let count = 0; count < most; count++) {
      const isOutdented = step.startsLine && step.column <= (reading.frame.opener as Step).indent;
      if (count >= INSERTIONS_AT_ONCE && !(isOutdented && this.#insertionBudget-- > 0)) return;
      if (reading.frame.depth <= depthNeeded) chargeUnforced(reading);
      this.#insert(reading, step.previousEnd, step.startsLine ? TIE_BREAK : MID_LINE);
      const closed = { ...reading };
      this.#take(closed, step);
      this.#readings.push(closed);
    }
  }

  #insert(reading: Reading, offset: number, price: number): void {
    const { frame } = reading;
    const repair: Repair = { action: "insert", offset, culprit: (frame.opener as Step).start };
    reading.repairs = { repair, earlier: reading.repairs };
    reading.cost += price + closeCost(this.#dialect, frame, undefined);
    reading.frame = frame.parent as Frame;
  }

  #take(reading: Reading, step: Step): void {
    const { frame } = reading;
    if (step.type !== "close") {
      reading.cost += termCost(this.#dialect, frame, step);
      reading.frame = step.type === "open" ? openFrame(withTerm(frame, step), step) : withTerm(frame, step);
    } else if (frame.parent) {
      reading.cost += closeCost(this.#dialect, frame, step);
      reading.frame = frame.parent;
    } else drop(reading, step, 0);
  }

  /**
   * A reading that has used up its repairs cannot be compared with one that has not, since the true fault may still be
   * ahead. The depth tells them apart, so each depth keeps its own best.
   */
  #prune(): void {
    // The sort is stable and new readings come last, so reversing first lets the later repair win a tie.
    const ranked = this.#readings.reverse().sort((a, b) => a.cost - b.cost);
    const [best] = ranked;
    const kept: Reading[] = [];
    for (const reading of ranked) {
      const { depth, path } = reading.frame;
      const isSpeculative = reading.unforcedPairs > best.unforcedPairs;
      if (isSpeculative && reading.cost > best.cost + UNFORCED_MARGIN) continue;
      let rivals = 0;
      for (const { frame } of kept) if (frame.depth === depth) rivals += frame.path === path ? READINGS_PER_DEPTH : 1;
      if (rivals < READINGS_PER_DEPTH && kept.push(reading) === MAX_READINGS) break;
    }
    this.#readings = kept.reverse();
  }
}

function drop(reading: Reading, closer: Step, price: number): void {
  const repair: Repair = { action: "drop", offset: closer.start, culprit: closer.start };
  reading.repairs = { repair, earlier: reading.repairs };
  reading.cost += price;
}

function chargeUnforced(reading: Reading): void {
  reading.unforcedPairs++;
  reading.cost += UNFORCED_PAIR;
}
