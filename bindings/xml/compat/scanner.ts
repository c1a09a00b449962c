import { expectString } from "../../core/arguments.ts";
import type { Code } from "../report/codes.ts";
import { GrowingText } from "../scan/growing-text.ts";
import type { Token as RawToken, Surroundings, TokenType } from "../scan/token.ts";
import { Tokenizer } from "../scan/tokenizer.ts";
import { WHOLE_TEXT } from "../settings.ts";
import { type Location, toLocation } from "../tree/location.ts";

/** The kinds of token. `PI` is a processing instruction. */
export type ScannerState = "Text" | "StartTag" | "EndTag" | "Comment" | "PI" | "CDATA" | "Doctype";

/** A piece of the text, as `LuciformXMLScanner` gives it. */
export interface Token {
  /** What kind of piece it is. */
  type: ScannerState;
  /** The whole source of a tag. For anything else, what stands between its delimiters. */
  content: string;
  /** Where it starts. */
  location: Location;
  /** The name of a start tag or an end tag. */
  tagName?: string;
  /** The attributes of a start tag, as written. */
  attributes?: Map<string, string>;
  /** Whether a start tag ends with `/>`. */
  selfClosing?: boolean;
  /** The attributes that a start tag gives more than once. */
  duplicateAttributes?: string[];
  /** The attributes without a value, or without quotes around it. */
  invalidAttributes?: string[];
  /** Whether a comment, processing instruction, CDATA section or DOCTYPE has its closing delimiter. */
  closed?: boolean;
}

const TYPES: Partial<Record<TokenType, ScannerState>> = {
  "start-tag": "StartTag",
  "end-tag": "EndTag",
  comment: "Comment",
  instruction: "PI",
  "cdata-start": "CDATA",
  doctype: "Doctype",
};

const typeOf = (token: RawToken | undefined): ScannerState => (token && TYPES[token.type]) ?? "Text";

/** This scanner pairs no tags, so any end tag might be an open element's. */
const ANYWHERE: Surroundings = { innermostName: undefined, has: () => true };

/**
 * Cuts a string into tokens, as written. Whatever is not markup is text, so nothing is left out.
 *
 * @example
 * const scanner = new LuciformXMLScanner("<a>1</a>");
 * for (let token = scanner.next(); token; token = scanner.next()) console.log(token.type, token.content);
 */
export class LuciformXMLScanner {
  readonly #content: string;
  #tokenizer!: Tokenizer;
  #upcoming: RawToken | undefined;

  constructor(content: string) {
    expectString("content", content);
    this.#content = content;
    this.reset();
  }

  /** The next token, or null at the end. */
  next(): Token | null {
    const first = this.#advance();
    if (!first) return null;
    const type = typeOf(first);
    const location = toLocation(this.#tokenizer.source.positionAt(first.start));
    if (type === "CDATA") return { type, location, ...this.#readCdata() };
    if (type !== "Text" && type !== "StartTag" && type !== "EndTag") {
      return { type, content: first.value, location, closed: first.closed };
    }
    while (type === "Text" && this.#upcoming && this.getState() === "Text") this.#advance();
    const token = { type, content: this.#content.slice(first.start, this.getPosition()), location };
    if (type === "Text") return token;
    return { ...token, tagName: first.value, ...(type === "StartTag" ? this.#describeStartTag(first) : undefined) };
  }

  /** Goes back to the start of the text. */
  reset(): void {
    this.#tokenizer = new Tokenizer({ ...WHOLE_TEXT, doubtsTags: false }, ANYWHERE);
    this.#tokenizer.write(this.#content);
    this.#tokenizer.end();
    this.#upcoming = this.#tokenizer.next();
  }

  /** The offset of the next token. */
  getPosition(): number {
    return this.#upcoming?.start ?? this.#content.length;
  }

  /** The type of the next token. */
  getState(): ScannerState {
    return typeOf(this.#upcoming);
  }

  #advance(): RawToken | undefined {
    const token = this.#upcoming;
    this.#upcoming = this.#tokenizer.next();
    return token;
  }

  #readCdata(): { content: string; closed: boolean } {
    const content = new GrowingText();
    let token = this.#advance();
    for (; token?.type === "literal"; token = this.#advance()) content.add(token.value);
    return { content: content.take(), closed: token !== undefined };
  }

  #describeStartTag({ attributes = new Map(), selfClosing, faults = [] }: RawToken): Partial<Token> {
    const namesWith = (code: Code): string[] =>
      faults.filter((fault) => fault.code === code).map(({ start, end }) => this.#content.slice(start, end));
    return {
      attributes,
      selfClosing,
      duplicateAttributes: namesWith("DUPLICATE_ATTRIBUTE"),
      invalidAttributes: namesWith("ATTR_NO_VALUE"),
    };
  }
}
