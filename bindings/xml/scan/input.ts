import { CARRIAGE_RETURN, isHighSurrogate } from "./characters.ts";

/** An unfinished token up to this long is scanned again on every chunk, so that nothing is held back needlessly. */
const SHORT_TOKEN = 256;
/** A longer one is scanned again only while the failed attempts add up to this many times its length. */
const RETRY_BUDGET = 8;

/**
 * The text that has arrived and is not yet scanned. A token is always scanned from its first character, so its meaning
 * cannot depend on where chunks end. What keeps that linear is the choice, made here, of when to try again.
 */
export class Input {
  text = "";
  /** The index in `text` of the next token. */
  at = 0;
  /** The offset of `text` in the whole input. */
  base = 0;
  /** Whether `text` reaches the end of the whole input. */
  final = false;
  /** Whether scanning is pointless until more arrives. */
  waiting = false;

  #arrived = "";
  #lastCharacters = "";
  #awaited = ">";
  #wastedOnToken = 0;
  #absent: Set<string> | undefined = undefined;

  write(chunk: string): void {
    this.#arrived += chunk;
    if (this.#isWorthRetrying(chunk)) this.#refill();
  }

  end(): void {
    this.final = true;
    this.#refill();
  }

  /** Gives up on the token at `at` for now. It is unlikely to be complete before `awaited` arrives. */
  wait(awaited: string): void {
    const tried = this.text.length - this.at;
    if (this.at > 0) this.#wastedOnToken = 0;
    if (tried > SHORT_TOKEN) this.#wastedOnToken += tried;
    this.#lastCharacters = this.text.slice(-2);
    this.#awaited = awaited;
    this.waiting = true;
  }

  /** Like `indexOf`, but a search that fails is not made twice in the same text. */
  findInRest(delimiter: string, from: number): number {
    const index = this.#absent?.has(delimiter) ? -1 : this.text.indexOf(delimiter, from);
    if (index === -1) this.#absent = (this.#absent ?? new Set<string>()).add(delimiter);
    return index;
  }

  #isWorthRetrying(chunk: string): boolean {
    const tried = this.text.length - this.at;
    const arrived = this.#arrived.length;
    if (tried <= SHORT_TOKEN || arrived >= tried) return true;
    const recent = this.#lastCharacters + chunk;
    this.#lastCharacters = recent.slice(-2);
    if (recent.includes(this.#awaited)) this.#awaited = "";
    return this.#awaited === "" && this.#wastedOnToken <= RETRY_BUDGET * (tried + arrived);
  }

  #refill(): void {
    const arrived = this.#arrived;
    // Half of a CRLF or of a surrogate pair stays behind, so no scanner ever sees one.
    const last = arrived === "" || this.final ? 0 : arrived.charCodeAt(arrived.length - 1);
    const usable = last === CARRIAGE_RETURN || isHighSurrogate(last) ? arrived.length - 1 : arrived.length;
    const rest = this.text.slice(this.at);
    // Unlike `+`, `join` makes a flat string, whose characters are quicker to read.
    this.text = rest === "" ? arrived.slice(0, usable) : [rest, arrived.slice(0, usable)].join("");
    this.#arrived = arrived.slice(usable);
    if (this.at > 0) this.#wastedOnToken = 0;
    this.base += this.at;
    this.at = 0;
    this.#absent = undefined;
    this.waiting = false;
  }
}
