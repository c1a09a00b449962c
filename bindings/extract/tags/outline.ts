// Where the elements of a reply are. Values are cut from the source, so this stands in for the XML reader's tree.

import type { Ending } from "../../xml/index.ts";
import type { Builder, Token } from "../../xml/internal.ts";
import { Rows, Stretches } from "./rows.ts";

/** An element is its number in document order. Its descendants follow it directly. */
export type Element = number;

/** The parent of the top-level elements. */
export const TOP: Element = -1;

const [START, NAME_END, CONTENT_START, CONTENT_END, END, PARENT, AFTER, ENDING, PHRASE] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const COLUMNS = 9;
const ENDINGS: readonly Ending[] = ["tag", "self", "recovered", "eof"];

/** Thrown to stop the reader. */
export class TooManyTags extends Error {
  readonly tag: Token;

  constructor(tag: Token) {
    super();
    this.tag = tag;
  }
}

export interface OutlineSettings {
  /** The configured names of several words, in lower case. */
  phrases: readonly string[];
  startsInside: string | undefined;
  maxTags: number;
}

export class Outline implements Builder {
  /**
   * What is not plain text. In a "literal" stretch an `&` means nothing. A "skipped" one is what the reader passed
   * over, such as an end tag that closes nothing.
   */
  readonly stretches = new Stretches<"comment" | "cdata" | "literal" | "skipped">();
  readonly #text: string;
  readonly #settings: OutlineSettings;
  readonly #rows = new Rows(COLUMNS);
  #open = TOP;
  #readTo = 0;
  #cdataStart: number | undefined;

  constructor(text: string, settings: OutlineSettings) {
    this.#text = text;
    this.#settings = settings;
  }

  get nodeCount(): number {
    return this.#rows.count;
  }

  start(element: Element): number {
    return this.#rows.get(element, START);
  }

  contentStart(element: Element): number {
    return this.#rows.get(element, CONTENT_START);
  }

  contentEnd(element: Element): number {
    return element === TOP ? this.#text.length : this.#rows.get(element, CONTENT_END);
  }

  end(element: Element): number {
    return this.#rows.get(element, END);
  }

  parent(element: Element): Element {
    return this.#rows.get(element, PARENT);
  }

  /** The first element that follows it and is not inside it. */
  after(element: Element): Element {
    return element === TOP ? this.nodeCount : this.#rows.get(element, AFTER);
  }

  ending(element: Element): Ending {
    return ENDINGS[this.#rows.get(element, ENDING)];
  }

  isClosed(element: Element): boolean {
    const ending = this.ending(element);
    return ending === "tag" || ending === "self";
  }

  /** Whether it is the element that `startsInside` opened. Its start tag need not be in the text. */
  isFromPrompt(element: Element): boolean {
    return element === 0 && this.#settings.startsInside !== undefined;
  }

  /** In lower case. The top level is called "root", as in llm_xml_parser's messages. */
  name(element: Element): string {
    if (element === TOP) return "root";
    const written = this.#text.slice(this.start(element) + "<".length, this.#rows.get(element, NAME_END));
    return (element === 0 ? (this.#settings.startsInside ?? written) : written).toLowerCase();
  }

  /** The configured name that the tag spells with several words, as in `<key points>`. */
  phrase(element: Element): string | undefined {
    const index = this.#rows.get(element, PHRASE);
    return index === -1 ? undefined : this.#settings.phrases[index];
  }

  // The XML reader calls the rest.

  startElement(tag: Token): void {
    if (this.nodeCount >= this.#settings.maxTags) throw new TooManyTags(tag);
    const element = this.#rows.add();
    this.#rows.set(element, PARENT, this.#open);
    this.#open = element;
    this.adoptStartTag(tag);
  }

  adoptStartTag({ start, end, value: name, attributes }: Token): void {
    const { phrases } = this.#settings;
    // The reader takes the later words of a name for attributes.
    const phrase = attributes && phrases.length > 0 && [name, ...attributes.keys()].join(" ").toLowerCase();
    this.#rows.set(this.#open, START, start);
    this.#rows.set(this.#open, NAME_END, start + "<".length + name.length);
    this.#rows.set(this.#open, CONTENT_START, end);
    this.#rows.set(this.#open, PHRASE, phrase ? phrases.indexOf(phrase) : -1);
    this.#pass(start, end, attributes && "literal");
  }

  endElement(ending: Ending, contentEnd: number, end: number): void {
    const element = this.#open;
    this.#rows.set(element, CONTENT_END, contentEnd);
    this.#rows.set(element, END, end);
    this.#rows.set(element, AFTER, this.nodeCount);
    this.#rows.set(element, ENDING, ENDINGS.indexOf(ending));
    this.#open = this.parent(element);
    this.#pass(contentEnd, end);
  }

  text({ type, start, end }: Token): void {
    if (this.#cdataStart === undefined) this.#pass(start, end, type === "literal" ? "literal" : undefined);
  }

  startCdata({ start }: Token): void {
    this.#cdataStart = start;
  }

  endCdata(end: number): void {
    this.#pass(this.#cdataStart as number, end, "cdata");
    this.#cdataStart = undefined;
  }

  addLeaf(type: string, { start, end, closed }: Token): void {
    this.#pass(start, end, type === "comment" && closed ? "comment" : "literal");
  }

  /** Call once the reader is done. */
  finish(): void {
    this.#pass(this.#text.length, this.#text.length);
  }

  #pass(start: number, end: number, kind?: "comment" | "cdata" | "literal"): void {
    if (start > this.#readTo) this.stretches.add("skipped", this.#readTo, start);
    if (kind) this.stretches.add(kind, start, end);
    this.#readTo = Math.max(this.#readTo, end);
  }
}
