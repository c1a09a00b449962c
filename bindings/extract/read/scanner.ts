// Lists all that is written like a tag in a growing text, with what the reader needs to look ahead: which tags balance
// each other, and which stand in quotes or in a sentence.

import { LINE_FEED, SPACE } from "../../xml/internal.ts";
import type { Vocabulary } from "../schema/names.ts";
import { type Budget, COSTS } from "./limits.ts";
import { couldBeKnown, readAttributes, scanTag } from "./scan-tag.ts";
import { Name, Names, Tag } from "./tag.ts";
import { TextBuffer } from "./text-buffer.ts";

export const CDATA_START = "<![CDATA[";
export const CDATA_END = "]]>";

/** An unfinished tag up to this long is scanned again on every chunk. A longer one waits until it has grown by an eighth. */
const SHORT_TAG = 256;
/** How many characters before a tag show whether it is quoted or mentioned. */
const CONTEXT = 2;

const BLANK = /\s*/y;
const QUOTE_OPENS = /^(?:.?`|[\s([{=,:+]?["'])$/s;
const WORD_ENDS = /^(?:[\p{L}\p{N},] | \()$/u;
const SENTENCE_GOES_ON = /^(?: \p{Ll}|[.,;:)](?:\s|$)|<\/|\.\.|…)/u;
/** What stands between two tags that a sentence names together, as in "between <a> and </a>". */
const LINKS_MENTIONS = /^\s*(?:and|or|\.{3}|…)?\s*$/;
const MAX_LINK_LENGTH = 8;
const IDENTIFIER_ENDS = /\w/;
const CODE_GOES_ON = /^(?:[,;)>]|\(\)|\[]| [={])/;

export class Scanner {
  readonly text = new TextBuffer();
  readonly tags: Tag[] = [];
  readonly names: Names;
  readonly budget: Budget;
  /** Whether the text has ended. */
  isFinal = false;
  /** Where the CDATA section starts that the text ends in, if it does. */
  openCdata: number | undefined = undefined;
  /** Stands for the start of the text, so that all text follows a tag. */
  readonly origin: Tag;
  /** Where the first unfinished tag after the last whole one starts, or else the end of the text. */
  unfinishedAt = 0;
  /** The text that is not scanned yet. */
  #rest = "";
  #retryLength = 0;
  #last: Tag;
  #cdataEnd = -1;

  constructor(vocabulary: Vocabulary, startsInside: string | undefined, budget: Budget) {
    this.budget = budget;
    this.names = new Names(vocabulary, budget);
    this.origin = new Tag("start", new Name("", "", false), "", 0, 0);
    this.origin.index = -1;
    this.#last = this.origin;
    if (startsInside !== undefined) this.#add(new Tag("start", this.names.get(startsInside), startsInside, 0, 0));
  }

  /** The start of a tag that the text ends in. */
  get unfinished(): string {
    if (!this.isFinal && this.#rest.length <= SHORT_TAG) return this.#rest;
    return this.text.slice(this.unfinishedAt, this.unfinishedAt + SHORT_TAG);
  }

  /** Whether the text that is not scanned yet may have a `>`, so that any character could finish a tag. */
  get holdsTagBack(): boolean {
    return this.#rest.length > SHORT_TAG || this.#rest.includes(">");
  }

  /** Whether only white space has come after the start tag that was in the prompt. */
  get awaitsFirstText(): boolean {
    return this.#last.end === 0 && this.#last !== this.origin && this.#last.textAt === -1;
  }

  /** Whether the text ends in what may be the first half of a tag that the schema names. */
  get endsInKnownTag(): boolean {
    if (this.unfinishedAt === this.text.length) return false;
    const source = this.unfinished;
    if (this.openCdata !== undefined || (this.#last.textAt === -1 && CDATA_START.startsWith(source))) return true;
    return couldBeKnown(source, this.names);
  }

  write(chunk: string, isLast = false): void {
    this.budget.spend(chunk.length * COSTS.character);
    if (chunk !== "") this.text.add(chunk);
    this.isFinal = isLast;
    this.#rest += chunk;
    if (isLast || this.#rest.length > this.#retryLength) this.#scan();
  }

  /** The tag before this one, or the origin. */
  before(tag: Tag): Tag {
    return tag.index > 0 ? this.tags[tag.index - 1] : this.origin;
  }

  /** The next tag, if only white space stands between the two. */
  directlyAfter(tag: Tag): Tag | undefined {
    return tag.textAt === -1 ? this.tags.at(tag.index + 1) : undefined;
  }

  /** Whether nothing but white space has come after the tag, so far. */
  isLast(tag: Tag): boolean {
    return tag.textAt === -1 && tag.index + 1 === this.tags.length;
  }

  /** The attributes that may be values. Those of a call's `<parameter name="p">` only say which parameter it is. */
  attributesOf(tag: Tag): ReadonlyMap<string, string> | undefined {
    if (tag.name.word === "parameter" && this.names.vocabulary.hasCalls) return undefined;
    if (tag.attributes === "unread") {
      tag.attributes = readAttributes(this.text.slice(tag.start, tag.end), tag);
      this.budget.spend(costOfAttributes(tag));
    }
    return tag.attributes as ReadonlyMap<string, string> | undefined;
  }

  #scan(): void {
    const text = this.#rest;
    const base = this.text.length - text.length;
    let unfinished = text.length;
    let at = 0;
    while (at < text.length) {
      let next: number | undefined;
      if (this.openCdata !== undefined) {
        next = this.#skipCdata(text, at, base);
        if (next === undefined) at = unfinished = findUnfinishedCdataEnd(text, at);
      } else {
        const bracket = text.indexOf("<", at);
        const stop = bracket === -1 ? text.length : bracket;
        if (stop > at && this.#last.textAt === -1) this.#noteText(text, at, stop, base);
        at = stop;
        if (bracket === -1) break;
        next = this.#scanMarkup(text, at, base);
        if (next === undefined) unfinished = Math.min(unfinished, at);
        else if (next > at + 1) unfinished = text.length;
        // No more text will finish it, so it is text, unless it turns out to be the last thing there is.
        if (next === undefined && this.isFinal) {
          next = at + 1;
          this.#noteText(text, at, next, base);
        }
      }
      if (next === undefined) break;
      at = next;
    }
    this.unfinishedAt = base + unfinished;
    this.#rest = text.slice(at);
    this.#retryLength = this.#rest.length > SHORT_TAG ? this.#rest.length * 1.125 : 0;
  }

  #noteText(text: string, start: number, end: number, base: number): void {
    let at = start;
    let code = text.charCodeAt(at);
    // Most white space is a line break and some indentation, which need no regular expression.
    while ((code === LINE_FEED || code === SPACE) && ++at < end) code = text.charCodeAt(at);
    if (at < end && (code < SPACE || code >= 0x7f)) {
      BLANK.lastIndex = at;
      BLANK.test(text);
      at = BLANK.lastIndex;
    }
    if (at < end && this.#last.textAt === -1) this.#last.textAt = base + at;
  }

  /** Returns where to go on, or nothing if the text ends too soon. */
  #scanMarkup(text: string, at: number, base: number): number | undefined {
    if (text[at + 1] === "!" && this.#mayStartCdata(base + at)) {
      const written = text.slice(at, at + CDATA_START.length);
      if (written === CDATA_START) {
        this.openCdata = base + at;
        this.#noteText(text, at, at + 1, base);
        return at + written.length;
      }
      if (CDATA_START.startsWith(written)) return undefined;
    }
    const tag = scanTag(text, at, this.names, this.isFinal);
    if (tag === "short") return undefined;
    if (tag === "text") {
      this.#noteText(text, at, at + 1, base);
      return at + 1;
    }
    const { end, name } = tag;
    if ((name.isKnown || name.isReasoning) && !this.#readContext(tag, text, base)) return undefined;
    tag.start += base;
    tag.end += base;
    this.#add(tag);
    return end;
  }

  /** CDATA counts only around a whole value. Elsewhere it is text, so that a stray `<![CDATA[` in code hides nothing. */
  #mayStartCdata(offset: number): boolean {
    const last = this.#last;
    if (offset === this.#cdataEnd) return true;
    if (last.kind !== "start" || last.textAt !== -1 || last === this.origin) return false;
    return last.name.isKnown || this.before(last).textAt === -1;
  }

  #skipCdata(text: string, at: number, base: number): number | undefined {
    const end = text.indexOf(CDATA_END, at);
    if (end === -1) return undefined;
    this.openCdata = undefined;
    this.#cdataEnd = base + end + CDATA_END.length;
    return end + CDATA_END.length;
  }

  /** Notes whether the tag is quoted or mentioned. Returns false if that depends on text which has not come. */
  #readContext(tag: Tag, text: string, base: number): boolean {
    const { start, end } = tag;
    const previous = start > 0 ? text[start - 1] : this.text.slice(Math.max(0, base - 1), base);
    if (previous === ">" || previous === "\n") return true;
    const mayBeTypeArgument = tag.kind === "start" && !tag.attributes;
    if (mayBeTypeArgument && IDENTIFIER_ENDS.test(previous)) return this.#readTypeArgument(tag, text);
    if (previous !== " " && previous !== "(" && previous !== '"' && previous !== "'" && previous !== "`") return true;
    const before = this.text.slice(Math.max(0, base + start - CONTEXT), base + start);
    const after = text.slice(end, end + CONTEXT);
    const mayGrow = !this.isFinal && after.length < CONTEXT;
    if (QUOTE_OPENS.test(before) || (tag.kind === "start" && /^>["']$/.test(before))) {
      tag.followsQuote = true;
      tag.isQuoted = after[0] === previous && before !== "``" && after !== "``";
      tag.isMentioned ||= tag.kind === "start";
      return !mayGrow || after !== "";
    }
    if (!WORD_ENDS.test(before)) return true;
    tag.isMentioned ||= tag.kind !== "empty" && SENTENCE_GOES_ON.test(after);
    return !mayGrow || !/^[ .,;:)<]?$/.test(after);
  }

  /** `Promise<Result>` and `Vec<item>;` are code, though the schema may have a tag of that name. */
  #readTypeArgument(tag: Tag, text: string): boolean {
    const after = text.slice(tag.end, tag.end + CONTEXT);
    tag.isMentioned ||= /^[A-Z]/.test(tag.written) || CODE_GOES_ON.test(after);
    return this.isFinal || tag.isMentioned || !/^[ ([]?$/.test(after);
  }

  #add(tag: Tag): void {
    const { name } = tag;
    this.budget.spend(COSTS.tag + costOfAttributes(tag));
    if (this.#repeatsPrompt(tag)) {
      this.tags.pop();
      name.unpaired.pop();
      name.last = undefined;
    }
    tag.index = this.tags.push(tag) - 1;
    this.#last = tag;
    if (tag.isQuoted || tag.kind === "empty") return;
    if (name.last) name.last.nextOfName = tag;
    name.last = tag;
    if (tag.kind === "start") {
      const outer = tag.isMentioned ? name.unpaired.at(-1) : undefined;
      tag.enclosing = outer?.isMentioned ? outer.enclosing : outer;
      name.unpaired.push(tag);
      return;
    }
    name.lastEnd = tag;
    const partner = name.unpaired.pop();
    if (!partner) return;
    tag.partner = partner;
    partner.partner = tag;
    partner.closer = tag;
    if (partner.isMentioned) {
      tag.isMentioned =
        tag.start - partner.end <= MAX_LINK_LENGTH && LINKS_MENTIONS.test(this.text.slice(partner.end, tag.start));
    }
    if (partner.enclosing) partner.enclosing.closer ??= tag;
  }

  /** Whether the reply begins with the start tag that `startsInside` said was in the prompt. */
  #repeatsPrompt(tag: Tag): boolean {
    return this.awaitsFirstText && this.#last.name === tag.name && tag.kind === "start";
  }
}

function costOfAttributes({ attributes }: Tag): number {
  return typeof attributes === "object" ? attributes.size * COSTS.attribute : 0;
}

/** Where a `]` or `]]` at the end of the text starts. */
export function findUnfinishedCdataEnd(text: string, from: number): number {
  return Math.max(from, text.length - (text.endsWith("]]") ? 2 : text.endsWith("]") ? 1 : 0));
}
