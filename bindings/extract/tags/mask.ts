/** It can be part of no name, and begins nothing. */
const STAND_IN = "|";
/** Replacing across a very long text at once would hold all the pieces in memory together. */
const CHUNK_LENGTH = 65_536;

/** The `<` signs of a reply that are only text. The XML reader gets a copy without them, in which no offset has moved. */
export class Mask {
  /** How many have been hidden. */
  size = 0;
  readonly #text: string;
  #hidden: Uint8Array | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** Hides each `<` between two offsets, or only the one at `start`. */
  hide(start: number, end = start + 1): void {
    this.#hidden ??= new Uint8Array(this.#text.length);
    for (let at = start; at < end; at++) {
      if (this.#text[at] !== "<" || this.#hidden[at] === 1) continue;
      this.#hidden[at] = 1;
      this.size++;
    }
  }

  hides(offset: number): boolean {
    return this.#hidden?.[offset] === 1;
  }

  apply(): string {
    if (this.size === 0) return this.#text;
    const chunks: string[] = [];
    for (let start = 0; start < this.#text.length; start += CHUNK_LENGTH) {
      const chunk = this.#text.slice(start, start + CHUNK_LENGTH);
      chunks.push(chunk.replace(/</g, (bracket, at: number) => (this.hides(start + at) ? STAND_IN : bracket)));
    }
    return chunks.join("");
  }
}
