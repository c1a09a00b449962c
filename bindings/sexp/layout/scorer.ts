// What the layout search is given: a text as a list of steps, and a scorer that says how odd each reading of them looks.

import type { Pair, Repair } from "../brackets.ts";

/** An opener, a closer or a term, placed on its line. A list that cannot hold the fault may be given as one term. */
export interface Step {
  type: "open" | "close" | "term";
  /** The kind of bracket. It means nothing on a term. */
  pair: Pair;
  start: number;
  /** Where a closer would go if it were inserted just before this step: the end of the token before. */
  previousEnd: number;
  column: number;
  /** The column of the first step on this line. */
  indent: number;
  startsLine: boolean;
}

/** An open list, or the document. Frames are never changed, so that competing readings can share them. */
export interface Frame {
  readonly parent: this | undefined;
  /** Undefined for the document. */
  readonly opener: Step | undefined;
  readonly depth: number;
  /** A hash of what the scorer remembers of this list and those around it. Readings with the same one merge. */
  readonly path: number;
}

/** How widely to search. Costs are in the scorer's own units. */
export interface Breadth {
  readingsPerDepth: number;
  maxReadings: number;
  /** How far a reading may fall behind the best one of its depth before it is given up. */
  margin: number;
  /** How far a reading of any depth may fall behind the best. By default, there is no limit. */
  hopelessMargin?: number;
  /** The cost of a repair that balance does not call for, and that so needs a second to undo it. */
  unforcedPair: number;
  /** How far a reading with such a repair may fall behind the best one of all. */
  unforcedMargin: number;
  /** The best reading is sure if every reading that gives another text costs at least this much more. */
  sureMargin: number;
}

export interface Scorer<S extends Step, F extends Frame> {
  readonly document: F;
  readonly breadth: Breadth;
  /** Called before the readings pass the step at `index`, and at the end with the number of steps. */
  prepare?(index: number): void;
  /** The cost of reading a term or an opener as the next item of `frame`. */
  termCost(frame: F, step: S): number;
  /** The innermost frame once that is done. */
  advance(frame: F, step: S): F;
  /** The cost of ending `frame`, with `closer` or with an inserted one. */
  closeCost(frame: F, closer: S | undefined): number;
  /** The cost of making a repair at `step`. Infinity if it is not worth trying. */
  price(action: Repair["action"], frame: F, step: S): number;
  /** Whether to try a repair that balance does not call for at `step`, where going on without one costs `cost`. */
  mayForce(step: S, cost: number): boolean;
  /** The steps that could stand for a lost opener before `step`, each with what `step` then becomes. */
  supposeOpeners?(step: S): (readonly [opener: S, first: S])[];
  /** The frame after a closer was inserted before `step`, for a scorer that minds how that moves the rest of the line. */
  afterInsertion?(frame: F, step: S): F;
}
