import type { OffsetRange } from "../../core/position.ts";
import type { Fault } from "../report/faults.ts";
import { type Attributes, toMap } from "./attributes.ts";

export type TokenType =
  | "text"
  /** Text in which `<` and `&` mean nothing: inside CDATA or a raw element. */
  | "literal"
  /** `&name;` for an entity that is not one of the five predefined. */
  | "entity"
  | "start-tag"
  | "end-tag"
  | "comment"
  | "instruction"
  | "doctype"
  | "cdata-start"
  | "cdata-end"
  /** Markup that the end of the input, or a limit, cuts short. */
  | "fragment";

/** One start tag can hold millions of slips, and all of its faults wait in memory until it ends. */
const MAX_LISTED_SLIPS = 100_000;

/** A piece of the text. Every type has the same fields, because V8 is quickest at reading objects of one shape. */
export class Token {
  // The constructor sets each field. V8 runs field initializers as a separate function, which is slower.
  declare type: TokenType;
  declare start: number;
  declare end: number;
  /** The name of a tag or entity; otherwise the text as written, without delimiters. */
  declare value: string;
  /** Whether decoding would leave the text, or every attribute value, as it is. */
  declare plain: boolean;
  /** Whether the text is known to be only a line feed and indentation. */
  declare isIndent: boolean;
  /** Whether the closing delimiter was there. */
  declare closed: boolean;
  declare selfClosing: boolean;
  /** In a start tag that has no quoted value, how many words look like prose: `word` or `name = value`. */
  declare looseWords: number;
  /** False if no name in the tag uses or declares a prefix, so that the namespace checks can be skipped. */
  declare concernsNamespaces: boolean;
  /** A start tag's attributes, in whichever form they have now. `attributes` turns them into a Map. */
  declare ownAttributes: Attributes | undefined;
  declare faults: Fault[] | undefined;

  constructor(type: TokenType, start: number, end: number, value: string) {
    this.type = type;
    this.start = start;
    this.end = end;
    this.value = value;
    this.plain = true;
    this.isIndent = false;
    this.closed = true;
    this.selfClosing = false;
    this.looseWords = 0;
    this.concernsNamespaces = true;
    this.ownAttributes = undefined;
    this.faults = undefined;
  }

  get attributes(): Map<string, string> | undefined {
    const attributes = this.ownAttributes && toMap(this.ownAttributes);
    this.ownAttributes = attributes;
    return attributes;
  }

  set attributes(attributes: Map<string, string> | undefined) {
    this.ownAttributes = attributes;
  }

  blame(fault: Fault): this {
    this.faults ??= [];
    const last = this.faults.length >= MAX_LISTED_SLIPS && fault.gravity === "slip" && this.faults.at(-1);
    if (last) last.unlisted = (last.unlisted ?? 0) + 1;
    else this.faults.push(fault);
    return this;
  }

  /** For a token in an entity's text, which has no place of its own in the document. */
  moveTo({ start, end }: OffsetRange): void {
    this.start = start;
    this.end = end;
    this.faults = this.faults?.map((fault) => ({ ...fault, start, end, fix: undefined }));
  }

  shift(distance: number): void {
    this.start += distance;
    this.end += distance;
    if (!this.faults) return;
    for (const fault of this.faults) {
      for (const range of [fault, ...(fault.fix?.edits ?? [])]) {
        range.start += distance;
        range.end += distance;
      }
    }
  }
}

/** What a `<` turns out to begin: a token, nothing but text, or something that only more input can tell. */
export type Scanned = Token | "prose" | "short";

/** What the scanner needs to know about the elements around it. */
export interface Surroundings {
  readonly innermostName: string | undefined;
  has(name: string): boolean;
}
