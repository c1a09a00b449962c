import { doubled } from "../../core/arrays.ts";

/** A growing table of whole numbers. Millions of rows take a fraction of the memory that as many objects would. */
export class Rows {
  count = 0;
  readonly #width: number;
  #cells: Int32Array;

  constructor(width: number) {
    this.#width = width;
    this.#cells = new Int32Array(width);
  }

  /** Adds a row of zeros, and returns its index. */
  add(): number {
    if (this.count * this.#width === this.#cells.length) this.#cells = doubled(this.#cells);
    return this.count++;
  }

  get(row: number, column: number): number {
    return this.#cells[row * this.#width + column];
  }

  set(row: number, column: number, value: number): void {
    this.#cells[row * this.#width + column] = value;
  }
}

/** A stretch of text of some kind. */
export interface Stretch<Kind> {
  kind: Kind;
  start: number;
  end: number;
}

const [KIND, START, END] = [0, 1, 2];

/** Stretches of a text that do not overlap, added in order. */
export class Stretches<Kind extends string> {
  readonly #kinds: Kind[] = [];
  readonly #rows = new Rows(3);

  add(kind: Kind, start: number, end: number): void {
    if (!this.#kinds.includes(kind)) this.#kinds.push(kind);
    const row = this.#rows.add();
    this.#rows.set(row, KIND, this.#kinds.indexOf(kind));
    this.#rows.set(row, START, start);
    this.#rows.set(row, END, end);
  }

  /** The stretch that holds the character at `offset`. */
  at(offset: number): Stretch<Kind> | undefined {
    const next = this.next(offset);
    return next && next.start <= offset ? next : undefined;
  }

  /** The first stretch that ends after `offset`. */
  next(offset: number): Stretch<Kind> | undefined {
    const rows = this.#rows;
    let low = 0;
    let high = rows.count;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (rows.get(middle, END) <= offset) low = middle + 1;
      else high = middle;
    }
    if (low === rows.count) return undefined;
    return { kind: this.#kinds[rows.get(low, KIND)], start: rows.get(low, START), end: rows.get(low, END) };
  }
}
