// Scores a reading of a dialect's text by how surprising the file's own habits find it.

import type { Repair } from "../../sexp/brackets.ts";
import type { Breadth, Scorer } from "../../sexp/layout/scorer.ts";
import { advance, DOCUMENT, type ListFrame, shifted } from "./frames.ts";
import { Gap, type Item, listWord, type Sort } from "./items.ts";
import type { Survey } from "./survey.ts";

/** How unlikely each slip is, on the scale of the surprises in habits.ts. */
const Price = {
  insert: 8,
  /** Added where the line goes on after the closer that was lost. */
  insertMidLine: 2.5,
  drop: 8,
  dropMidLine: 5,
  /** Added for a closer that starts its line, which was typed with care. It is less if the text has too many. */
  dropAlone: 12,
  dropAloneInSurplus: 2,
  replace: 9,
  open: 11.5,
};

/** Moving a closer is one slip, so it costs this much less than losing one and adding another. */
const MOVE_DISCOUNT = 3;
/** The more odd places a file has, the less one of them means. This is added for each tripling, or thereabouts. */
const UNTIDY_PRICE = 4.5;
/** The same goes for a longer file, which has more lines that could be odd by chance. */
const LENGTH_PRICE = 2.5;
const SHORT_FILE_LINES = 100;
/** How far a reading that has begun a move may fall behind before it is given up, beyond the price of that. */
const MOVE_LEAD = 5;

const BREADTH = { readingsPerDepth: 8, maxReadings: 32, margin: 25, hopelessMargin: 45, sureMargin: 3.5 };

const HURRIED = { readingsPerDepth: 1, maxReadings: 3 };

/** Looking no further along a run of closers keeps the time linear. */
const LONG_RUN = 32;

export class HabitScorer implements Scorer<Item, ListFrame> {
  readonly document = DOCUMENT;
  readonly breadth: Breadth;
  readonly advance = advance;
  readonly #survey: Survey;
  readonly #mayRenest: boolean;

  /** `isHurried` keeps only a few readings, for a text on which the full search would take too long. */
  constructor(survey: Survey, mayRenest: boolean, isHurried: boolean) {
    const lineCount = (survey.items.at(-1)?.line ?? 0) - (survey.items.at(0)?.line ?? 0);
    const untidiness = Math.log(Math.max(1, survey.oddPlaces - 1));
    const length = Math.log(Math.max(1, lineCount / SHORT_FILE_LINES));
    const unforcedPair = UNTIDY_PRICE * untidiness + LENGTH_PRICE * length - MOVE_DISCOUNT;
    this.breadth = {
      ...BREADTH,
      ...(isHurried && HURRIED),
      unforcedPair,
      unforcedMargin: unforcedPair + Price.insert + MOVE_LEAD,
    };
    this.#survey = survey;
    this.#mayRenest = mayRenest;
  }

  prepare(index: number): void {
    this.#survey.lessons.withhold(this.#survey.steps[index]);
  }

  termCost(frame: ListFrame, item: Item): number {
    return this.#survey.lessons.habits.continuing(frame, item);
  }

  closeCost(frame: ListFrame, closer: Item | undefined): number {
    return this.#survey.lessons.habits.closing(frame, closer) + (closer ? 0 : Price.insert);
  }

  price(action: Repair["action"], frame: ListFrame, item: Item): number {
    if (action === "replace") return Price.replace;
    if (action === "open") return item.type === "close" && item.gap === Gap.none ? Infinity : Price.open;
    if (action === "drop") {
      const isInSurplus = this.#survey.lostPairs.length > 0;
      if (item.startsLine) return Price.drop + (isInSurplus ? Price.dropAloneInSurplus : Price.dropAlone);
      return Price.drop + (this.#endsLine(item) ? 0 : Price.dropMidLine);
    }
    if (item.type === "close") return item.pair === frame.opener?.pair && !item.startsLine ? Infinity : 0;
    return item.startsLine ? 0 : Price.insertMidLine;
  }

  mayForce(item: Item): boolean {
    if (!this.#mayRenest) return false;
    const next = item.type === "close" ? this.#afterClosers(item) : item;
    return next !== undefined && this.#survey.oddLines.has(next);
  }

  supposeOpeners(item: Item): [Item, Item][] {
    return this.#survey.lostPairs.map((pair) => {
      const word = item.type === "term" ? listWord(pair, item) : pair + 1;
      const opener: Item = { ...item, type: "open", pair, sort: pair as Sort, word };
      const column = item.startColumn + 1;
      return [opener, { ...item, startsLine: false, gap: Gap.none, column, startColumn: column }];
    });
  }

  afterInsertion(frame: ListFrame, item: Item): ListFrame {
    return item.startsLine || this.#endsLine(item) ? frame : shifted(frame, item.line);
  }

  /** Whether only closers stand between `item` and the end of its line. */
  #endsLine(item: Item): boolean {
    const next = this.#afterClosers(item);
    return item.type === "close" && (next === undefined || next.startsLine || next.type === "close");
  }

  /** The item after the closers that follow `item` on its line. In a very long run of them, it is still a closer. */
  #afterClosers({ index }: Item): Item | undefined {
    const { items } = this.#survey;
    let at = index + 1;
    while (at < index + LONG_RUN && items[at]?.type === "close" && !items[at].startsLine) at++;
    return items[at];
  }
}
