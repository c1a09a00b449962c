// The one scanner. Every door of this package pulls its tokens from here.

import * as faults from "../report/faults.ts";
import type { Settings } from "../settings.ts";
import { Backticks, LOOKBEHIND } from "./backticks.ts";
import { BACKTICK, BANG, isName, LESS_THAN, QUESTION_MARK, SLASH } from "./characters.ts";
import { DoubtfulTags } from "./doubtful-tag.ts";
import { scanEndTag, scanRawEndTag } from "./end-tag.ts";
import { Input } from "./input.ts";
import { mayBeginNamedTag, scanUpToNamedTag } from "./named-tags.ts";
import { COMMENT, INSTRUCTION, scanComment, scanDoctype, scanInstruction } from "./sections.ts";
import { Source } from "./source.ts";
import { scanStartTag } from "./start-tag.ts";
import { CDATA_TEXT, LENIENT_TEXT, RAW_TEXT, STRICT_TEXT, scanBareLessThan, scanText, type TextKind } from "./text.ts";
import { scanTidyTag } from "./tidy-tag.ts";
import { type Scanned, type Surroundings, Token } from "./token.ts";

const CDATA_OPENER = "<![CDATA[";
const CDATA_CLOSER = "]]>";
const DOCTYPE_OPENER = "<!DOCTYPE";

export class Tokenizer {
  readonly source = new Source();
  /** Whether anything was read in a way that XML does not define, so that even well-formed text may show faults. */
  departedFromXML = false;
  readonly #input = new Input();
  readonly #settings: Settings;
  readonly #open: Surroundings;
  readonly #ordinaryText: TextKind;
  #textKind: TextKind;
  #rawName = "";
  #doctypeAllowed: boolean;
  #backticks: Backticks | undefined = undefined;
  #doubtfulTags: DoubtfulTags | undefined = undefined;

  constructor(settings: Settings, open: Surroundings, reads: "document" | "entity" = "document") {
    this.#doctypeAllowed = reads === "document";
    this.#settings = settings;
    this.#open = open;
    this.#ordinaryText = settings.mode === "strict" ? STRICT_TEXT : LENIENT_TEXT;
    this.#textKind = this.#ordinaryText;
  }

  /** Where the next token starts. */
  get offset(): number {
    return this.#input.base + this.#input.at;
  }

  write(chunk: string): void {
    // A byte-order mark is no text, but offsets count it, so that they index the caller's string.
    const hasMark = this.#doctypeAllowed && this.source.length === 0 && chunk.startsWith("\uFEFF");
    this.source.append(chunk);
    if (hasMark) this.#input.base = 1;
    this.#input.write(hasMark ? chunk.slice(1) : chunk);
  }

  end(): void {
    this.#input.end();
  }

  /** The next token, or nothing until more is written. Text may come in several tokens. */
  next(): Token | undefined {
    const input = this.#input;
    if (input.waiting || input.at === input.text.length) return undefined;
    const token = this.#scan();
    if (token === undefined) {
      this.#wait();
      return undefined;
    }
    input.at = token.end;
    if (input.base !== 0) token.shift(input.base);
    return token;
  }

  /** The input, if no tidy tag in it can change how this tokenizer goes on. A caller may then take such tags itself. */
  get ordinaryInput(): Input | undefined {
    const { tags, rawTags } = this.#settings;
    const isOrdinary = this.#textKind === this.#ordinaryText && !this.#doctypeAllowed && !tags && !rawTags;
    return isOrdinary && !this.#input.waiting ? this.#input : undefined;
  }

  /** Reads everything up to the closer of `name` as literal text. */
  enterRawElement(name: string): void {
    this.#textKind = RAW_TEXT;
    this.#rawName = name;
    this.departedFromXML = true;
  }

  /** Up to `length` characters after the last token, and whether the input ends with them. */
  peek(length: number): { text: string; final: boolean } {
    const { text, at, final } = this.#input;
    return { text: text.slice(at, at + length), final: final && text.length - at < length };
  }

  /** Takes back the last token, to give it again when more has arrived. */
  postpone(token: Token): void {
    this.#input.at = token.start - this.#input.base;
    this.#wait();
  }

  #wait(): void {
    const { text, at } = this.#input;
    const section = [COMMENT, INSTRUCTION].find(({ opener }) => text.startsWith(opener, at));
    this.#input.wait(section?.closer ?? ">");
  }

  #scan(): Token | undefined {
    const input = this.#input;
    const kind = this.#textKind;
    if (kind === CDATA_TEXT) return this.#scanInCdata();
    if (this.#settings.tags && kind !== RAW_TEXT) return this.#scanAmongNamedTags(this.#settings.tags);
    if (input.text.charCodeAt(input.at) !== LESS_THAN) return scanText(input, kind);
    if (kind === RAW_TEXT) return this.#scanInRawElement();
    const scanned = this.#scanMarkup();
    if (typeof scanned !== "string") return scanned;
    if (scanned === "prose") return scanBareLessThan(input);
    return input.final ? this.#scanFragment() : undefined;
  }

  #scanAmongNamedTags(tags: ReadonlySet<string>): Token | undefined {
    const input = this.#input;
    const { text, at, final } = input;
    const scanned =
      text.charCodeAt(at) === LESS_THAN && mayBeginNamedTag(text, at, tags) ? this.#scanMarkup() : "prose";
    if (scanned === "prose") return scanUpToNamedTag(input, tags, this.#settings.decodeEntities);
    if (scanned !== "short") return scanned;
    return final ? this.#scanFragment() : undefined;
  }

  #scanMarkup(): Scanned {
    const input = this.#input;
    if (input.at + 1 === input.text.length) return input.final ? "prose" : "short";
    const code = input.text.charCodeAt(input.at + 1);
    if (code === BANG) return this.#scanDeclaration();
    if (code === QUESTION_MARK) return this.#scanInstruction();
    const tag =
      code === SLASH
        ? scanEndTag(input, this.#open)
        : (scanTidyTag(input.text, input.at, this.#settings) ?? scanStartTag(input, this.#settings));
    if (typeof tag === "string") return tag;
    const before = input.at === 0 ? this.#textBefore(1).charCodeAt(0) : input.text.charCodeAt(input.at - 1);
    let scanned = before === BACKTICK && this.#opensCodeSpan() ? this.#scanCodeSpan(tag) : tag;
    if (scanned !== tag || code === SLASH) return scanned;
    if (tag.looseWords > 0 || before === LESS_THAN) scanned = this.#judgeDoubtfulTag(tag);
    if (scanned === tag) this.#doctypeAllowed = false;
    return scanned;
  }

  #textBefore(length: number): string {
    const { offset } = this;
    return this.source.slice(Math.max(0, offset - length), offset);
  }

  #judgeDoubtfulTag(tag: Token): Scanned {
    const { doubtsTags, rawTags } = this.#settings;
    if (!doubtsTags || tag.selfClosing || rawTags?.has(tag.value.toLowerCase())) return tag;
    this.#doubtfulTags ??= new DoubtfulTags(this.#input, this.#open);
    return this.#doubtfulTags.judge(tag, this.#textBefore(LOOKBEHIND));
  }

  #scanInstruction(): Scanned {
    const scanned = scanInstruction(this.#input, this.#settings, this.#open.innermostName);
    // It may have been ended at its parent's end tag, though a `?>` follows.
    if (typeof scanned !== "string" && !scanned.closed) this.departedFromXML = true;
    return scanned;
  }

  #scanDeclaration(): Scanned {
    const input = this.#input;
    const { at } = input;
    const written = input.text.slice(at, at + CDATA_OPENER.length);
    if (written.startsWith(COMMENT.opener)) {
      return scanComment(input, this.#settings.maxCommentLength, this.#open.innermostName);
    }
    if (written === CDATA_OPENER) {
      this.#textKind = CDATA_TEXT;
      return new Token("cdata-start", at, at + written.length, "");
    }
    const upperCase = written.toUpperCase();
    if (upperCase === DOCTYPE_OPENER) return this.#scanDoctype(written);
    const mayBecome = (opener: string): boolean => opener.startsWith(upperCase) && written.length < opener.length;
    return [COMMENT.opener, CDATA_OPENER, DOCTYPE_OPENER].some(mayBecome) ? "short" : "prose";
  }

  #scanDoctype(opener: string): Scanned {
    const { at } = this.#input;
    if (!this.#doctypeAllowed || this.#open.innermostName !== undefined) {
      return new Token("text", at, at + opener.length, opener).blame(faults.misplacedDoctype(at, at + opener.length));
    }
    const scanned = scanDoctype(this.#input, this.#settings.maxTextLength);
    if (scanned !== "short") this.#doctypeAllowed = false;
    return scanned;
  }

  #opensCodeSpan(): boolean {
    if (!this.#settings.codeSpans) return false;
    this.#backticks ??= new Backticks(this.source);
    return this.#backticks.opensSpanAt(this.offset);
  }

  #scanCodeSpan(tag: Token): Scanned {
    const { text, final } = this.#input;
    const after = text.slice(tag.end, tag.end + 2);
    if (!final && "`".startsWith(after)) return "short";
    if (after[0] !== "`" || after === "``") return tag;
    const { tags, decodeEntities } = this.#settings;
    const prose = new Token(
      tags && !decodeEntities ? "literal" : "text",
      tag.start,
      tag.end,
      text.slice(tag.start, tag.end),
    );
    prose.plain = false;
    this.departedFromXML = true;
    return prose;
  }

  #scanInCdata(): Token | undefined {
    const { text, at } = this.#input;
    if (!text.startsWith(CDATA_CLOSER, at)) return scanText(this.#input, CDATA_TEXT);
    this.#textKind = this.#ordinaryText;
    return new Token("cdata-end", at, at + CDATA_CLOSER.length, "");
  }

  #scanInRawElement(): Token | undefined {
    const { text, at, final } = this.#input;
    const scanned = scanRawEndTag(this.#input, this.#rawName, this.#open);
    if (typeof scanned !== "string") {
      this.#textKind = this.#ordinaryText;
      return scanned;
    }
    if (scanned === "short" && !final) return undefined;
    return scanned === "short" && at + 1 < text.length ? this.#scanFragment() : new Token("literal", at, at + 1, "<");
  }

  /** Half a tag at the very end. Outside every element, `<y` may as well be the end of `x <y`, so it stays as text. */
  #scanFragment(): Token {
    const { text, at } = this.#input;
    const rest = text.slice(at);
    const type = this.#open.innermostName === undefined && isName(rest.slice(1)) ? "text" : "fragment";
    return new Token(type, at, text.length, rest).blame(faults.cutTag(rest, at));
  }
}
