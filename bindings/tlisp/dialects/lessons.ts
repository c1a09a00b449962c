// Which items a file's habits were learnt from, so that what an item taught can be taken back.

import type { ListFrame } from "./frames.ts";
import { Habits } from "./habits.ts";
import type { Item } from "./items.ts";

export class Lessons {
  readonly habits: Habits;
  /** By the index of an item: the frame in which it was noted, if it was. */
  readonly #frames: (ListFrame | undefined)[];
  /** In the order of the text. */
  readonly #learnt: Item[] = [];
  #withheld: Item | undefined;

  constructor(itemCount: number) {
    this.habits = new Habits(itemCount);
    this.#frames = new Array(itemCount).fill(undefined);
  }

  learn(frame: ListFrame, item: Item): void {
    this.#frames[item.index] = frame;
    this.#learnt.push(item);
    this.habits.note(frame, item, 1);
  }

  forgetFrom(index: number): void {
    while ((this.#learnt.at(-1)?.index ?? -1) >= index) this.#forget(this.#learnt.pop() as Item);
  }

  forgetIf(isWrong: (item: Item, frame: ListFrame) => boolean): void {
    for (const item of this.#learnt) {
      const frame = this.#frames[item.index];
      if (frame && isWrong(item, frame)) this.#forget(item);
    }
  }

  /** An item must not vouch for itself, so what it taught is taken back until the next item is judged. */
  withhold(item: Item | undefined): void {
    this.#note(this.#withheld, 1);
    this.#withheld = item;
    this.#note(item, -1);
  }

  #forget(item: Item): void {
    this.#note(item, -1);
    this.#frames[item.index] = undefined;
  }

  #note(item: Item | undefined, change: number): void {
    const frame = item && this.#frames[item.index];
    if (frame) this.habits.note(frame, item, change);
  }
}
