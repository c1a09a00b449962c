// In XML, a comment, CDATA, an instruction or a DOCTYPE hides everything up to its closer. In a reply, such an opener
// is often just a piece of code or prose. This finds those before the XML reader lets them swallow text or tags.

import type { Reply } from "./reply.ts";
import type { Stretch } from "./rows.ts";

const CLOSERS = new Map([
  ["<!--", "-->"],
  ["<![CDATA[", "]]>"],
  ["<?", "?>"],
]);
const SECTION_OPENER = String.raw`<!--|<!\[CDATA\[|<!DOCTYPE|<\?`;
/** A declaration on a line of its own heads an XML document. Within a sentence it is being talked about. */
const DECLARATION_IN_SENTENCE = /(?<!^\uFEFF?[ \t]*)<\?xml\s/imy;

const escapeForPattern = (name: string): string =>
  name.replace(/[^\p{L}\p{N}]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`);

export interface SectionSettings {
  rawTags: ReadonlySet<string> | undefined;
  startsInside: string | undefined;
}

export function hideFalseSections(reply: Reply, settings: SectionSettings): void {
  if (/<[!?]/.test(reply.text)) new SectionScan(reply, settings).run();
}

class SectionScan {
  readonly #reply: Reply;
  readonly #rawTags: readonly string[];
  /** A configured start or end tag. The groups are its slash, if it has one, and the first word of its name. */
  readonly #tag: RegExp;
  /** How many elements of each configured name are open. */
  readonly #open = new Map<string, number>();
  /** Where each kind of closer was last found, so that no stretch is searched twice. */
  readonly #closerAt = new Map<string, number>();
  #lastTagAt = 0;
  /** For each opener: those before this offset are already known to be text. */
  readonly #textUntil = new Map<string, number>();

  constructor(reply: Reply, { rawTags, startsInside }: SectionSettings) {
    this.#reply = reply;
    this.#rawTags = [...(rawTags ?? [])];
    const names = [...reply.vocabulary.keys(), ...this.#rawTags].map((name) => escapeForPattern(name.split(" ")[0]));
    this.#tag = new RegExp(String.raw`<(/?)(${names.join("|")})(?=[\s=>/])(?![^<>]*/>)`, "giu");
    if (startsInside !== undefined) this.#open.set(startsInside.toLowerCase(), 1);
  }

  run(): void {
    const { text } = this.#reply;
    const landmarks = new RegExp(`${SECTION_OPENER}|${this.#tag.source}`, "giu");
    for (let found = landmarks.exec(text); found; found = landmarks.exec(text)) {
      const { 0: opener, 1: slash, 2: name, index } = found;
      if (name !== undefined) {
        count(this.#open, name.toLowerCase(), slash);
        this.#lastTagAt = index;
      } else if (!this.#rawTags.some((rawTag) => this.#open.has(rawTag))) {
        landmarks.lastIndex = this.#judge(opener, index) ?? landmarks.lastIndex;
      }
    }
  }

  /** Hides the opener if it is text. Returns where to go on, if what follows the opener holds no markup. */
  #judge(opener: string, start: number): number | undefined {
    const { mask, text } = this.#reply;
    const closer = CLOSERS.get(opener);
    const end = closer === undefined ? Infinity : this.#findEnd(closer, start + opener.length);
    const isKnownText = closer === undefined || start < (this.#textUntil.get(opener) ?? 0);
    const code = this.#codeAround(start);
    if (isKnownText || (code?.kind === "span" && end > code.end)) return void mask.hide(start);
    if (opener === "<?") return this.#judgeInstruction(start, end);
    if (opener === "<!--" && this.#isFalseComment(start, end)) return void mask.hide(start);
    // In code, the markers are part of the value.
    if (code && end <= code.end) mask.hide(start, end);
    return Math.min(end, text.length);
  }

  #isFalseComment(start: number, end: number): boolean {
    if (end === Infinity) {
      const describe = () => "This <!-- is never closed, so it is read as text.";
      this.#reply.findings.warn("READ_AS_TEXT", describe, { start, end: start + "<!--".length });
      return true;
    }
    const endTag = this.#findCrossedEndTag(start, end);
    if (endTag !== undefined) this.#textUntil.set("<!--", endTag);
    return endTag !== undefined;
  }

  /** Inside a value, an instruction is code such as PHP, which may have no `?>`. It then runs to the value's end. */
  #judgeInstruction(start: number, end: number): number | undefined {
    const { mask, text } = this.#reply;
    const endTag = this.#open.size > 0 ? this.#findCrossedEndTag(start, end) : undefined;
    if (endTag !== undefined) {
      mask.hide(start, endTag);
      return endTag;
    }
    const tagAt = end === Infinity || this.#open.size > 0 ? -1 : text.slice(start, end).search(this.#tag);
    DECLARATION_IN_SENTENCE.lastIndex = start;
    if (end !== Infinity && tagAt === -1 && !DECLARATION_IN_SENTENCE.test(text)) return end;
    if (tagAt !== -1 || (end === Infinity && this.#open.size > 0))
      this.#textUntil.set("<?", tagAt === -1 ? end : start + tagAt);
    return void mask.hide(start);
  }

  /** The end tag of an open element that lies in the range, unless the element has a later end tag to spare. */
  #findCrossedEndTag(start: number, end: number): number | undefined {
    const { text } = this.#reply;
    const inside = new Map<string, number>();
    for (const { 1: slash, 2: written, index } of text.slice(start, end).matchAll(this.#tag)) {
      const name = written.toLowerCase();
      if (slash && !inside.has(name) && this.#open.has(name) && !this.#closesAgain(name, start + index + 1)) {
        return start + index;
      }
      // Without a closer, the start tags that follow are likely to be quoted in the code.
      if (end !== Infinity) count(inside, name, slash);
    }
    return undefined;
  }

  #closesAgain(name: string, from: number): boolean {
    for (const { 1: slash, 2: next } of this.#reply.text.slice(from).matchAll(this.#tag)) {
      if (next.toLowerCase() === name) return slash === "/";
    }
    return false;
  }

  /** Code that began before the last configured tag, such as a fence around the whole reply, does not count. */
  #codeAround(offset: number): Stretch<"span" | "fence"> | undefined {
    const code = this.#reply.code().at(offset);
    return code && code.start >= this.#lastTagAt ? code : undefined;
  }

  /** The offset after the next closer, or Infinity. */
  #findEnd(closer: string, from: number): number {
    let at = this.#closerAt.get(closer) ?? -1;
    if (at < from) {
      at = this.#reply.text.indexOf(closer, from);
      if (at === -1) at = Infinity;
      this.#closerAt.set(closer, at);
    }
    return at + closer.length;
  }
}

/** Counts a start tag in, or an end tag out. A name with no open element has no entry. */
function count(open: Map<string, number>, name: string, slash: string): void {
  const left = (open.get(name) ?? 0) + (slash ? -1 : 1);
  if (left > 0) open.set(name, left);
  else open.delete(name);
}
