import { skipMatch, skipName, skipNameToken, skipSpace } from "../scan/characters.ts";

/** Thrown to stop reading a DOCTYPE at its first fault. It is always caught within this folder. */
export class DoctypeSyntaxError extends Error {}

/** A position in the text of declarations. All of that text has arrived, so reading it never has to wait for a chunk. */
export class Cursor {
  readonly text: string;
  at = 0;
  readonly #checkName: (name: string) => void;

  /** `checkName` is called with each name of an element or an attribute. */
  constructor(text: string, checkName: (name: string) => void) {
    this.text = text;
    this.#checkName = checkName;
  }

  get atEnd(): boolean {
    return this.at === this.text.length;
  }

  get atQuote(): boolean {
    return this.text[this.at] === '"' || this.text[this.at] === "'";
  }

  fail(expected: string): never {
    throw new DoctypeSyntaxError(`Expected ${expected} in the DOCTYPE.`);
  }

  accept(word: string): boolean {
    return this.text.startsWith(word, this.at) && this.#moveTo(this.at + word.length);
  }

  /** Takes a sticky pattern. */
  acceptMatch(pattern: RegExp): boolean {
    return this.#moveTo(skipMatch(pattern, this.text, this.at));
  }

  acceptSpace(): boolean {
    return this.#moveTo(skipSpace(this.text, this.at));
  }

  expect(word: string): void {
    if (!this.accept(word)) this.fail(word);
  }

  space(): void {
    if (!this.acceptSpace()) this.fail("white space");
  }

  name(): string {
    const start = this.at;
    if (!this.#moveTo(skipName(this.text, start))) this.fail("a name");
    return this.text.slice(start, this.at);
  }

  /** The name of an element or an attribute, which may have a prefix. */
  qualifiedName(): string {
    const name = this.name();
    this.#checkName(name);
    return name;
  }

  nameToken(): void {
    if (!this.#moveTo(skipNameToken(this.text, this.at))) this.fail("a name");
  }

  /** Returns the text up to `closer`, and moves past that. */
  upTo(closer: string): string {
    const start = this.at;
    const end = this.text.indexOf(closer, start);
    if (end === -1) this.fail(closer);
    this.at = end + closer.length;
    return this.text.slice(start, end);
  }

  /** Returns what stands between quotes, if it passes `isValid`. */
  quoted(expected: string, isValid: (value: string) => boolean = () => true): string {
    const start = this.at;
    if (!this.atQuote) this.fail(expected);
    const value = this.upTo(this.text[this.at++]);
    if (isValid(value)) return value;
    this.at = start;
    return this.fail(expected);
  }

  #moveTo(at: number): boolean {
    const moved = at !== this.at;
    this.at = at;
    return moved;
  }
}
