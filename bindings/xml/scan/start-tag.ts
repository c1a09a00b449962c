import * as faults from "../report/faults.ts";
import type { Settings } from "../settings.ts";
import { findValueEnd, isQuote, valueFaults } from "./attribute-value.ts";
import { COMMA, EQUALS, GREATER_THAN, LESS_THAN, SLASH, skipMatch, skipName, skipSpace } from "./characters.ts";
import type { Input } from "./input.ts";
import { isNamespaceDeclaration } from "./names.ts";
import { type Scanned, Token } from "./token.ts";

/** More words in a row than this, none with a value, are a sentence after a `<` and not attributes. */
const MAX_WORDS = 8;
const UNQUOTED_VALUE = /(?:[^ \t\r\n<>/]|\/(?!>)){1,10000}/y;
const LINE_BREAK = /[\r\n]/;

/** Scans the start tag at `input.at`, however sloppy, or finds that the `<` is only text. */
export function scanStartTag(input: Input, settings: Settings): Scanned {
  const { text, at: start } = input;
  const nameEnd = skipName(text, start + 1);
  if (nameEnd === start + 1) return "prose";
  if (nameEnd === text.length) return "short";
  const tag = new Token("start-tag", start, nameEnd + 1, text.slice(start + 1, nameEnd));
  tag.plain = false;
  return new AttributeScanner(input, settings, tag).scan();
}

/** Reads the rest of a start tag. Each step returns the outcome, or nothing if the tag goes on. */
class AttributeScanner {
  readonly #input: Input;
  readonly #text: string;
  readonly #settings: Settings;
  readonly #tag: Token;
  #at: number;
  #count = 0;
  /** The end of the last value; a tag that lacks its `>` stops here. */
  #valueEnd = -1;
  /** The start of the first `name="`, which prose and code seldom hold by chance. */
  #evidence = -1;
  /** How often there was a `word` or a `name = value`, which prose and code are full of. */
  #looseWords = 0;
  #hasQuotedValue = false;
  /** The starts of names without a value. They count as attributes only once the tag goes on after them. */
  #words: number[] | undefined = undefined;

  constructor(input: Input, settings: Settings, tag: Token) {
    this.#input = input;
    this.#text = input.text;
    this.#settings = settings;
    this.#tag = tag;
    this.#at = tag.end - 1;
  }

  scan(): Scanned {
    let outcome = this.#text.charCodeAt(this.#at) === EQUALS ? this.#scanValueOfTagName() : undefined;
    while (outcome === undefined) outcome = this.#step();
    return outcome;
  }

  #step(): Scanned | undefined {
    const text = this.#text;
    const at = skipSpace(text, this.#at);
    if (at === text.length) return this.#runOut();
    const code = text.charCodeAt(at);
    if (code === GREATER_THAN) return this.#finish(at + 1);
    if (code === SLASH) return this.#scanSlash(at);
    if (code !== COMMA || at !== this.#valueEnd) return this.#scanAttribute(at);
    this.#tag.blame(faults.strayInTag("a comma", at, at + 1));
    this.#at = at + 1;
    return undefined;
  }

  #scanSlash(slash: number): Scanned {
    const at = skipSpace(this.#text, slash + 1);
    if (at === this.#text.length) return "short";
    if (this.#text.charCodeAt(at) !== GREATER_THAN) return this.#giveUp();
    if (at > slash + 1) this.#tag.blame(faults.strayInTag("white space", slash + 1, at));
    this.#tag.selfClosing = true;
    return this.#finish(at + 1);
  }

  #scanAttribute(start: number): Scanned | undefined {
    const text = this.#text;
    const nameEnd = skipName(text, start);
    if (nameEnd === start) return this.#giveUp();
    const equals = skipSpace(text, nameEnd);
    if (equals === text.length && !this.#input.final) return "short";
    if (text.charCodeAt(equals) !== EQUALS) return this.#scanWord(start, nameEnd);

    const valueStart = skipSpace(text, equals + 1);
    if (valueStart === text.length) return "short";
    const name = text.slice(start, nameEnd);
    const quoted = isQuote(text.charCodeAt(valueStart));
    this.#hasQuotedValue ||= quoted;
    const isSpaced = valueStart > nameEnd + 1;
    if (isSpaced && !quoted) this.#looseWords++;
    if (quoted && !isSpaced && this.#evidence === -1) this.#evidence = start;
    if (start === this.#valueEnd) this.#tag.blame(faults.missingSpace(name, start));
    return quoted ? this.#scanQuoted(name, start, valueStart) : this.#scanUnquoted(name, start, valueStart);
  }

  #scanWord(start: number, end: number): Scanned | undefined {
    this.#looseWords++;
    this.#at = end;
    this.#words ??= [];
    return this.#words.push(start) > MAX_WORDS && this.#evidence === -1 ? "prose" : undefined;
  }

  #scanQuoted(name: string, start: number, quote: number): Scanned | undefined {
    const text = this.#text;
    const found = findValueEnd(this.#input, quote, this.#tag.value, this.#settings.maxAttrValueLength);
    if (found === undefined) return "short";
    const value = text.slice(quote + 1, found.end);
    const outcome = this.#add(name, start, value, found.closed ? found.end + 1 : found.end);
    if (outcome) return outcome;
    for (const fault of valueFaults(text, quote, found, name)) this.#tag.blame(fault);
    return undefined;
  }

  #scanUnquoted(name: string, start: number, valueStart: number): Scanned | undefined {
    const end = skipMatch(UNQUOTED_VALUE, this.#text, valueStart);
    if (end === this.#text.length) return this.#runOut();
    if (this.#text.charCodeAt(end) === LESS_THAN) return this.#giveUp();
    const value = this.#text.slice(valueStart, end);
    this.#tag.blame(faults.unquotedValue(name, start, value, valueStart));
    return this.#add(name, start, value, end);
  }

  /** `<function=ls>`, which some models write for `<function name="ls">`. */
  #scanValueOfTagName(): Scanned | undefined {
    const equals = this.#at;
    const end = skipMatch(UNQUOTED_VALUE, this.#text, equals + 1);
    if (end === this.#text.length) return this.#runOut();
    if (end === equals + 1) return "prose";
    const value = this.#text.slice(equals + 1, end).replace(/^(["'])(.*)\1$/, "$2");
    this.#tag.blame(faults.valueOfTagName(value, equals, end));
    return this.#add("name", equals, value, end);
  }

  #add(name: string, start: number, value: string, end: number): Token | undefined {
    const refused = this.#addWords() ?? this.#set(name, start, value);
    this.#at = end;
    this.#valueEnd = end;
    return refused;
  }

  #addWords(): Token | undefined {
    const words = this.#words;
    if (!words) return undefined;
    this.#words = undefined;
    for (const start of words) {
      const name = this.#text.slice(start, skipName(this.#text, start));
      this.#tag.blame(faults.missingValue(name, start));
      if (this.#set(name, start, "")) return this.#tag;
    }
    return undefined;
  }

  /** Returns the tag, cut short, if the attribute is past a limit. */
  #set(name: string, start: number, value: string): Token | undefined {
    const { maxAttrCount, maxAttrValueLength } = this.#settings;
    const tag = this.#tag;
    if (value.length > maxAttrValueLength) {
      return this.#refuse(faults.valueTooLong(name, this.#nameAt(start), maxAttrValueLength));
    }
    if (!isNamespaceDeclaration(name) && ++this.#count > maxAttrCount) {
      return this.#refuse(faults.tooManyAttributes(tag.value, this.#nameAt(start), maxAttrCount));
    }
    tag.attributes ??= new Map();
    const size = tag.attributes.size;
    if (tag.attributes.set(name, value).size === size) tag.blame(faults.duplicateAttribute(name, start));
    return undefined;
  }

  #nameAt(start: number): faults.Place {
    return { start, end: skipName(this.#text, start) };
  }

  #refuse(fault: faults.Fault): Token {
    this.#tag.end = fault.start;
    this.#tag.selfClosing = false;
    return this.#tag.blame(fault);
  }

  #finish(end: number): Scanned {
    if (this.#looseWords > 0 && this.#evidence === -1 && this.#spansLines(end)) return "prose";
    this.#tag.end = end;
    if (!this.#hasQuotedValue) this.#tag.looseWords = this.#looseWords;
    return this.#addWords() ?? this.#tag;
  }

  /** The text ends inside the tag. At the very end, `a <b or so` is prose, but `<b k="v"` was cut off. */
  #runOut(): Scanned {
    return this.#input.final && this.#looseWords > 0 && this.#evidence === -1 ? "prose" : "short";
  }

  /** Something follows that no tag holds: either the `>` was left out, or this never was a tag. */
  #giveUp(): Scanned {
    if (this.#evidence === -1 || this.#valueEnd < this.#evidence || this.#spansLines(this.#evidence)) return "prose";
    this.#tag.end = this.#valueEnd;
    return this.#tag.blame(faults.missingBracket(`<${this.#tag.value}`, this.#tag.start, this.#valueEnd));
  }

  #spansLines(end: number): boolean {
    return LINE_BREAK.test(this.#text.slice(this.#tag.start, end));
  }
}
