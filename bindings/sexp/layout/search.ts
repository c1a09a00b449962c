// Finds the bracket repairs that balance a text at the least cost, as a scorer counts it.
//
// This is a beam search, in one pass. At each step every reading goes on as it is, and also branches into the readings
// that make a repair there. Only a bounded number are kept, so the time is linear however many repairs are needed.

import type { Pair, Repair } from "../brackets.ts";
import { conclude, type Layout, prune, type Reading } from "./beam.ts";
import type { Frame, Scorer, Step } from "./scorer.ts";

/** How many closers are tried in one place. More are tried before an outdented line, out of a linear budget. */
const INSERTIONS_AT_ONCE = 8;

/** `end` is where closers go that are still missing after the last step. */
export function searchLayout<S extends Step, F extends Frame>(
  scorer: Scorer<S, F>,
  steps: readonly S[],
  end: number,
): Layout {
  return new Search(scorer, steps).run(end);
}

class Search<S extends Step, F extends Frame> {
  readonly #scorer: Scorer<S, F>;
  readonly #steps: readonly S[];
  /** For each step, how many lists must be open before it for no later closer to be a stray. */
  readonly #depthNeeded: Int32Array;
  #insertionBudget: number;
  /** How many terms and openers have been passed. It names the run of closers that a repair changes. */
  #place = 0;
  #next: Reading<F>[] = [];

  constructor(scorer: Scorer<S, F>, steps: readonly S[]) {
    this.#scorer = scorer;
    this.#steps = steps;
    this.#insertionBudget = scorer.breadth.maxReadings * steps.length;
    this.#depthNeeded = new Int32Array(steps.length + 1);
    for (let index = steps.length - 1; index >= 0; index--) {
      const change = steps[index].type === "close" ? 1 : steps[index].type === "open" ? -1 : 0;
      this.#depthNeeded[index] = Math.max(0, this.#depthNeeded[index + 1] + change);
    }
  }

  run(end: number): Layout {
    const { document, breadth } = this.#scorer;
    let readings: Reading<F>[] = [
      { frame: document, cost: 0, unforcedPairs: 0, repairs: undefined, spelling: 0, rivals: [] },
    ];
    this.#steps.forEach((step, index) => {
      this.#scorer.prepare?.(index);
      this.#next = readings;
      const count = readings.length;
      for (let at = 0; at < count; at++) this.#branch(readings[at], step, this.#depthNeeded[index]);
      // Readings that differ only inside a list become the same where it closes.
      if (readings.length > count || (count > 1 && step.type === "close")) readings = prune(readings, breadth);
      if (step.type !== "close") this.#place++;
    });
    this.#scorer.prepare?.(this.#steps.length);
    for (const reading of readings) {
      while (reading.frame.parent) this.#insert(reading, end, 0);
    }
    return conclude(readings, breadth);
  }

  /** Moves `reading` past `step`, and adds the readings that make a repair there. */
  #branch(reading: Reading<F>, step: S, depthNeeded: number): void {
    const before = fork(reading);
    const { frame } = before;
    const isMismatch = mismatches(frame, step);
    this.#take(reading, step);

    if (frame.depth < depthNeeded) this.#tryOpening(before, step);
    if (!frame.parent) return;
    const mayForce = isMismatch || this.#scorer.mayForce(step, reading.cost - before.cost);
    if (step.type === "close" && (mayForce || frame.depth < depthNeeded)) {
      const dropped = fork(before);
      if (frame.depth >= depthNeeded) this.#chargeUnforced(dropped, isMismatch);
      this.#drop(dropped, step);
      if (dropped.cost < Infinity) this.#next.push(dropped);
    }
    const spare = Math.max(0, frame.depth - depthNeeded);
    if (spare > 0 || mayForce) this.#tryInserting(before, step, spare, mayForce);
  }

  /**
   * Adds the readings that close one list before `step`, two lists, and so on. Balance calls for `spare` of them, and
   * one more is tried if `mayForce`.
   */
  #tryInserting(reading: Reading<F>, step: S, spare: number, mayForce: boolean): void {
    const price = this.#scorer.price("insert", reading.frame, step);
    if (price === Infinity) return;
    const { depth } = reading.frame;
    const isMismatch = mismatches(reading.frame, step);
    const most = Math.min(mayForce ? spare + 1 : spare, step.type === "close" ? depth - 1 : depth);
    for (let count = 0; count < most; count++) {
      const isOutdented = step.startsLine && step.column <= (reading.frame.opener as Step).indent;
      if (count >= INSERTIONS_AT_ONCE && !(isOutdented && this.#insertionBudget-- > 0)) return;
      if (count === spare) this.#chargeUnforced(reading, isMismatch);
      this.#insert(reading, step.previousEnd, price);
      if (mismatches(reading.frame, step)) continue;
      const closed = fork(reading);
      closed.frame = this.#scorer.afterInsertion?.(closed.frame, step) ?? closed.frame;
      this.#take(closed, step);
      this.#next.push(closed);
    }
  }

  /** Adds the readings in which `step` comes straight after an opener that was lost. */
  #tryOpening(reading: Reading<F>, step: S): void {
    const price = this.#scorer.price("open", reading.frame, step);
    if (price === Infinity) return;
    for (const [opener, first] of this.#scorer.supposeOpeners?.(step) ?? []) {
      const opened = fork(reading);
      this.#record(opened, { action: "open", pair: opener.pair, offset: opener.start, culprit: opener.start }, price);
      respell(opened, -1 - opener.start, opener.pair, 1);
      this.#take(opened, opener);
      this.#take(opened, first);
      this.#next.push(opened);
    }
  }

  /** Reads `step` as it stands. Where that is impossible, it drops a stray closer, or replaces one of the wrong kind. */
  #take(reading: Reading<F>, step: S): void {
    const scorer = this.#scorer;
    const { frame } = reading;
    if (step.type !== "close") {
      reading.cost += scorer.termCost(frame, step);
      reading.frame = scorer.advance(frame, step);
    } else if (frame.parent) {
      if (mismatches(frame, step)) this.#replace(reading, step);
      reading.cost += scorer.closeCost(frame, step);
      reading.frame = frame.parent;
    } else this.#drop(reading, step);
  }

  #insert(reading: Reading<F>, offset: number, price: number): void {
    const { frame } = reading;
    const { pair, start } = frame.opener as Step;
    const cost = price + this.#scorer.closeCost(frame, undefined);
    this.#record(reading, { action: "insert", pair, offset, culprit: start }, cost);
    respell(reading, this.#place, pair, 1);
    reading.frame = frame.parent as F;
  }

  #drop(reading: Reading<F>, closer: S): void {
    const { pair, start } = closer;
    const price = this.#scorer.price("drop", reading.frame, closer);
    this.#record(reading, { action: "drop", pair, offset: start, culprit: start }, price);
    respell(reading, this.#place, pair, -1);
  }

  #replace(reading: Reading<F>, closer: S): void {
    const { pair, start: opener } = reading.frame.opener as Step;
    const price = this.#scorer.price("replace", reading.frame, closer);
    this.#record(reading, { action: "replace", pair, offset: closer.start, culprit: closer.start, opener }, price);
    respell(reading, this.#place, closer.pair, -1);
    respell(reading, this.#place, pair, 1);
  }

  /** A closer of the wrong kind is a fault in itself, so no repair of it counts as unforced. */
  #chargeUnforced(reading: Reading<F>, isMismatch: boolean): void {
    if (isMismatch) return;
    reading.unforcedPairs++;
    reading.cost += this.#scorer.breadth.unforcedPair;
  }

  #record(reading: Reading<F>, repair: Repair, price: number): void {
    reading.repairs = { repair, earlier: reading.repairs };
    reading.cost += price;
  }
}

/** Copies a reading. Spreading it instead made the search two to three times as slow on a text of many faults. */
function fork<F extends Frame>({ frame, cost, unforcedPairs, repairs, spelling, rivals }: Reading<F>): Reading<F> {
  return { frame, cost, unforcedPairs, repairs, spelling, rivals };
}

function mismatches({ opener }: Frame, step: Step): boolean {
  return step.type === "close" && opener !== undefined && opener.pair !== step.pair;
}

/** Notes that a bracket was added or removed at a place, which is any number that tells it from other places. */
function respell(reading: Reading<Frame>, place: number, pair: Pair, sign: 1 | -1): void {
  const spread = Math.imul(4 * place + pair + 1, 0x9e3779b1);
  reading.spelling = (reading.spelling + sign * Math.imul(spread ^ (spread >>> 15), 0x85ebca6b)) | 0;
}
