// What a file's author usually does, and so how surprising each item is where a reading puts it.
//
// Three things are predicted: what sort of item comes next, where its line starts, and which word it is. Each starts from
// a fixed guess, which counts from the file then sharpen in ever narrower contexts: any list, lists in the same role,
// lists with the same head. A surprise is the negative logarithm of a chance.

import { Counts, mix } from "./counts.ts";
import { isList, type ListFrame, Place, placeOf, roundedCount } from "./frames.ts";
import { Gap, type Item, Sort } from "./items.ts";
import { closerPlaceChance, placeChance, placeSpread, sortChance } from "./priors.ts";

// The numbers here and in scorer.ts were chosen on the benchmark's tuning files. docs/benchmarks.md has the method.

/** How much say the broader guess keeps against the counts of each narrower context. */
const Doubt = {
  sortInAny: 4,
  sortInRole: 3,
  sortAfter: 4,
  sortInHead: 1.5,
  placeInAny: 6,
  placeInRole: 2,
  placeInHead: 1.5,
  wordIsHead: 1,
  wordInList: 4,
};

/** How much each kind of surprise counts. They overlap, so none counts just once. */
const Weight = { sort: 0.8, place: 1.5, word: 0.7, closerPlace: 0.8 };

/** A line that stays under a misplaced line is not excused by it. */
const STILL_MISPLACED = 2;

/** A word that is new to a list keeps this share of its chance elsewhere. */
const NEW_WORD_SHARE = 0.2;

// The table of counts starts large enough for most files, which saves copying it as it grows.
const COUNTS_PER_ITEM = 8;
/** A long file repeats itself, so it seldom needs more. */
const USUAL_COUNTS = 16_000;

// These keep the contexts of different questions apart.
const SORT_IN_ANY = 1;
const SORT_IN_ROLE = 2;
const SORT_AFTER = 3;
const SORT_IN_HEAD = 4;
const PLACE_IN_ANY = 5;
const PLACE_IN_ROLE = 6;
const PLACE_IN_HEAD = 7;
const CLOSER_PLACE = 8;
const WORD_IN_LIST = 9;
const WORD_IS_HEAD = 10;
const ANY_WORD = mix(11, 0);

const context = (question: number, subject: number, detail: number): number => mix(subject, 16 * detail + question);

export class Habits {
  readonly #counts: Counts;
  /** Not 0 while an item is being noted or taken back. The same code then visits the same contexts as it does to judge. */
  #change = 0;

  constructor(itemCount: number) {
    this.#counts = new Counts(Math.min(COUNTS_PER_ITEM * itemCount, USUAL_COUNTS));
  }

  /** Notes that `item` came next in `frame`. With a `change` of -1, takes that back. */
  note(frame: ListFrame, item: Item, change: number): void {
    this.#change = change;
    if (item.type === "close") this.closing(frame, item);
    else this.continuing(frame, item);
    this.#change = 0;
  }

  /** The surprise that `item`, a term or an opener, comes next. */
  continuing(frame: ListFrame, item: Item): number {
    if (item.isRoutine && this.#change === 0) return item.column === frame.lineColumn ? 0 : this.#place(frame, item);
    const gap = item.gap === Gap.none && frame.count === 0 ? Gap.space : item.gap;
    const sort = this.#sort(frame, item.sort, gap);
    return sort + this.#word(frame, item) + (item.startsLine ? this.#place(frame, item) : 0);
  }

  /** The surprise that the list ends here, with `closer` or with one that was lost. */
  closing(frame: ListFrame, closer: Item | undefined): number {
    return this.#sort(frame, Sort.closer, Gap.none) + (closer ? this.#closerPlace(frame, closer) : 0);
  }

  #sort(frame: ListFrame, sort: Sort, gap: Gap): number {
    const { opener, head, previous } = frame;
    const outcome = 4 * sort + gap;
    const count = roundedCount(frame);
    const pair = opener ? opener.pair : 3;
    const wasLong = previous && opener && previous.line !== opener.line ? 1 : 0;
    const shape = 64 * count + 16 * pair + (previous ? previous.sort : Sort.closer);
    let chance = sortChance(frame, sort, gap);
    chance = this.#refine(context(SORT_IN_ANY, shape, 2 * wasLong + (head ? 1 : 0)), outcome, chance, Doubt.sortInAny);
    if (!opener) return Weight.sort * this.#surprise(chance);
    chance = this.#refine(context(SORT_IN_ROLE, frame.role, count), outcome, chance, Doubt.sortInRole);
    if (previous && frame.count > 1) {
      chance = this.#refine(context(SORT_AFTER, previous.word, 0), outcome, chance, Doubt.sortAfter);
    }
    if (head) chance = this.#refine(context(SORT_IN_HEAD, head, count), outcome, chance, Doubt.sortInHead);
    return Weight.sort * this.#surprise(chance);
  }

  #place(frame: ListFrame, item: Item): number {
    const place = placeOf(frame, item);
    const { opener, head } = frame;
    const isFirst = frame.place === Place.none;
    const stage = isFirst ? Math.min(frame.count, 3) : 4 + frame.place;
    const kind = opener ? 4 * opener.pair + (head ? 2 : 0) + (opener.startsLine ? 1 : 0) : -1;
    let chance = placeChance(frame, place);
    chance = this.#refine(context(PLACE_IN_ANY, kind, stage), place, chance, Doubt.placeInAny);
    if (head) {
      const detail = 8 * stage + Math.min(frame.count, 4);
      chance = this.#refine(context(PLACE_IN_HEAD, head, detail), place, chance, Doubt.placeInHead);
    } else if (opener) {
      chance = this.#refine(context(PLACE_IN_ROLE, frame.role, stage), place, chance, Doubt.placeInRole);
    }
    const isStillMisplaced = place === Place.inStep && frame.place >= Place.tooDeep;
    return Weight.place * (this.#surprise(chance) + placeSpread(place)) + (isStillMisplaced ? STILL_MISPLACED : 0);
  }

  #closerPlace(frame: ListFrame, closer: Item): number {
    const opener = frame.opener as Item;
    const { column } = closer;
    let place: number = closer.gap;
    if (closer.startsLine) {
      place = column === frame.column || column === opener.indent ? 2 : column === frame.lineColumn ? 3 : 4;
    }
    const hasLines = frame.place !== Place.none;
    const prior = closerPlaceChance(hasLines, place);
    const chance = this.#refine(context(CLOSER_PLACE, hasLines ? 1 : 0, 0), place, prior, Doubt.placeInAny);
    return Weight.closerPlace * this.#surprise(chance);
  }

  /** Only how much likelier the word is here than elsewhere matters, since every reading has the same words. */
  #word(frame: ListFrame, item: Item): number {
    if (item.sort === Sort.literal) return 0;
    const counts = this.#counts;
    const { word } = item;
    const isHead = frame.count === 0 && frame.opener?.pair === 0;
    let surprise = 0;
    if (!isList(item)) {
      const prior = isHead ? 0.4 : 0.6;
      const chance = this.#refine(context(WORD_IS_HEAD, word, 0), isHead ? 1 : 0, prior, Doubt.wordIsHead);
      surprise = this.#surprise(chance / prior);
      if (isHead) return surprise;
    }
    const list = context(WORD_IN_LIST, frame.head || frame.role, 0);
    if (this.#change !== 0) {
      counts.add(ANY_WORD, word, this.#change);
      counts.add(list, word, this.#change);
      return 0;
    }
    const seen = counts.count(ANY_WORD, word);
    if (seen === 0) return surprise;
    const anywhere = seen / counts.total(ANY_WORD);
    const lift = counts.chance(list, word, anywhere, Doubt.wordInList) / anywhere;
    return surprise - Weight.word * Math.log(NEW_WORD_SHARE + (1 - NEW_WORD_SHARE) * lift);
  }

  #refine(context: number, outcome: number, prior: number, doubt: number): number {
    if (this.#change === 0) return this.#counts.chance(context, outcome, prior, doubt);
    this.#counts.add(context, outcome, this.#change);
    return prior;
  }

  #surprise(chance: number): number {
    return this.#change === 0 ? -Math.log(chance) : 0;
  }
}
