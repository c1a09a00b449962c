// How often each outcome was seen in each context. Both are hashes, so one flat table holds every kind of evidence.

/** Combines two numbers into a hash that is never 0, and that V8 stores without boxing. */
export function mix(a: number, b: number): number {
  const sum = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b + 1, 0x297a2d39);
  return (Math.imul(sum ^ (sum >>> 13), 0x85ebca6b) >>> 2) | 1;
}

/** Contexts are made with `mix` too, but never from a negative number. */
const keyOf = (context: number, outcome: number): number => mix(context, ~outcome);

// The fields of a slot. `KINDS` is kept for a context: how many different outcomes it has had.
const KEY = 0;
const COUNT = 1;
const KINDS = 2;
const SLOT = 3;

export class Counts {
  #slots: Int32Array;
  #mask: number;
  #used = 0;

  /** The table starts with room for about `expected` contexts and outcomes, and grows if there are more. */
  constructor(expected: number) {
    const capacity = 2 ** Math.ceil(Math.log2(2 * expected + 8));
    this.#slots = new Int32Array(SLOT * capacity);
    this.#mask = capacity - 1;
  }

  /** `change` is 1 to note an outcome, and -1 to take that back. */
  add(context: number, outcome: number, change: number): void {
    if (2 * this.#used > this.#mask) this.#grow();
    const slots = this.#slots;
    const total = this.#claim(context);
    const count = this.#claim(keyOf(context, outcome)) + COUNT;
    slots[total + COUNT] += change;
    if (slots[count] === 0 || slots[count] + change === 0) slots[total + KINDS] += change;
    slots[count] += change;
  }

  /**
   * The chance of an outcome in a context. `prior` is the guess without this context. It keeps more of its say where the
   * context has had many different outcomes (Witten and Bell's rule), and `doubt` scales that say.
   */
  chance(context: number, outcome: number, prior: number, doubt: number): number {
    const slots = this.#slots;
    const at = this.#find(context);
    const total = slots[at + COUNT];
    if (total === 0) return prior;
    const weight = doubt * slots[at + KINDS];
    return (slots[this.#find(keyOf(context, outcome)) + COUNT] + weight * prior) / (total + weight);
  }

  count(context: number, outcome: number): number {
    return this.#slots[this.#find(keyOf(context, outcome)) + COUNT];
  }

  total(context: number): number {
    return this.#slots[this.#find(context) + COUNT];
  }

  /** The slot that holds `key`, or else the empty one where it would go. */
  #find(key: number): number {
    const slots = this.#slots;
    for (let index = key >>> 1; ; index++) {
      const at = SLOT * (index & this.#mask);
      if (slots[at + KEY] === key || slots[at + KEY] === 0) return at;
    }
  }

  #claim(key: number): number {
    const at = this.#find(key);
    if (this.#slots[at + KEY] === 0) this.#used++;
    this.#slots[at + KEY] = key;
    return at;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(4 * old.length);
    this.#slots = slots;
    this.#mask = slots.length / SLOT - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + KEY] === 0) continue;
      const to = this.#find(old[from + KEY]);
      for (let field = 0; field < SLOT; field++) slots[to + field] = old[from + field];
    }
  }
}
