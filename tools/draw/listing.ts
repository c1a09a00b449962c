/** Indentation stops here, or the size of an export would be quadratic in its depth. */
const MAX_INDENTED_DEPTH = 20;
/** A line built from pieces takes several times the memory of its text until it is joined to others. */
const LINES_PER_JOIN = 1000;

/** The text of an export, a line at a time. */
export class Listing {
  readonly #joined: string[];
  #lines: string[] = [];

  constructor(firstLine: string) {
    this.#joined = [`${firstLine}\n`];
  }

  /** Adds lines that stand inside the outermost block and `depth` boxes. */
  add(lines: readonly string[], depth = 0): void {
    for (const line of lines) this.#lines.push(`${"  ".repeat(1 + Math.min(depth, MAX_INDENTED_DEPTH))}${line}\n`);
    if (this.#lines.length < LINES_PER_JOIN) return;
    this.#joined.push(this.#lines.join(""));
    this.#lines = [];
  }

  toString(): string {
    return [...this.#joined, ...this.#lines].join("");
  }
}
