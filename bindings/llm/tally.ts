/** Counts names. */
export class Tally {
  readonly #counts = new Map<string, number>();

  count(name: string): number {
    return this.#counts.get(name) ?? 0;
  }

  has(name: string): boolean {
    return this.count(name) > 0;
  }

  add(name: string): void {
    this.#counts.set(name, this.count(name) + 1);
  }

  /** Returns whether there was one to remove. */
  remove(name: string): boolean {
    const count = this.count(name);
    if (count > 0) this.#counts.set(name, count - 1);
    return count > 0;
  }
}
