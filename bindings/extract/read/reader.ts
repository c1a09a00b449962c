// Builds the tree of elements from the scanner's tags. On a whole text it can see how every tag pairs up. On a growing
// one it assumes that what is open will be closed, and stops where it cannot go on without knowing more.

import { Element, type Layout, type Slot, TEXT } from "./element.ts";
import { isJsonEnding, JsonReader } from "./json-reader.ts";
import { layOut } from "./layout.ts";
import { COSTS, MAX_DEPTH } from "./limits.ts";
import { Prose } from "./prose.ts";
import type { Scanner } from "./scanner.ts";
import type { Tag } from "./tag.ts";
import * as ends from "./text-end.ts";

/** What a first reading has shown, and a second one starts with. */
export interface Hindsight {
  /** A reasoning block's end tag that has no start tag. All the text before it is a thought. */
  thoughtEnd?: Tag | undefined;
  /** The slots for which a tag in a Markdown fence is prose. */
  quotedInFences?: ReadonlySet<string> | undefined;
}

export class Reader {
  readonly root: Element;
  readonly scanner: Scanner;
  readonly prose: Prose;
  /** The innermost open element. */
  top: Element;
  /** The tag that would have nested too deeply. Reading stops there. */
  tooDeep: Tag | undefined = undefined;
  /** The start tag of a reasoning block that is prose and has no end tag, so far. */
  openThought: Tag | undefined = undefined;
  /** Reading stops at this tag, to start again with it as `Hindsight.thoughtEnd`. */
  thoughtEnd: Tag | undefined = undefined;
  readonly #hindsight: Hindsight;
  /** The index of the next tag, and the end of the last thing that was read. */
  #next = 0;
  #offset = 0;
  #depth = 0;
  #hasThought = false;
  #wrappedUntil = -1;
  #jsonFailedAt = 0;
  #plainTagCount = 0;

  constructor(root: Slot, layout: Layout, scanner: Scanner, hindsight: Hindsight) {
    this.root = new Element(root, layout, undefined, undefined, 0);
    this.top = this.root;
    this.scanner = scanner;
    this.prose = new Prose(scanner);
    this.#hindsight = hindsight;
    if (hindsight.thoughtEnd) this.#readUnopenedThought(hindsight.thoughtEnd);
  }

  /** The first tag that has not been read. */
  get nextTag(): Tag | undefined {
    const { tags } = this.scanner;
    return this.#next < tags.length ? tags[this.#next] : undefined;
  }

  /** Whether every tag so far is half of a plain pair that made an element. Then nothing was assumed, or left to guess. */
  get isTidy(): boolean {
    const { root, scanner } = this;
    const hasReadAll = this.top === root && scanner.unfinishedAt === scanner.text.length;
    return hasReadAll && !root.isRepaired && this.#plainTagCount === scanner.tags.length;
  }

  /** Reads as far as the text allows. */
  advance(): void {
    while (!this.tooDeep && !this.thoughtEnd && (this.top.isLeaf ? this.#readLeaf() : this.#readChild()));
  }

  /** Ends what is still open at `end`, where the text stops. */
  cutAt(end: number): void {
    if (this.top === this.root) this.prose.keepTo(end);
    for (let open = this.top; open.parent; open = open.parent) {
      open.state = "cut";
      open.contentEnd = Math.max(open.contentStart, end);
      open.end = this.scanner.text.length;
    }
    this.root.state = this.top === this.root ? "closed" : "cut";
    this.root.end = this.scanner.text.length;
  }

  /** This and the other steps return false if they have to wait for more text. */
  #readChild(): boolean {
    const { top, scanner } = this;
    if (this.openThought && !scanner.isFinal) return this.#readThought(this.openThought);
    const tag = this.nextTag;
    const { textAt } = this.#next > 0 ? scanner.tags[this.#next - 1] : scanner.origin;
    const hasText = textAt >= this.#offset;
    if (hasText && top !== this.root) {
      const slot = top.layout.findText?.(top);
      if (slot) return this.#openBare(slot);
      if (!tag && !scanner.isFinal) return false;
      const isUnclosed = scanner.isFinal && top.lastChild !== undefined && !top.tag?.closer;
      if (isUnclosed && top.layout.endsAtText) return this.#closeBefore(this.#offset);
      if (tag?.kind === "end" && this.#readUnopened(tag)) return true;
      this.#noteStrayText(textAt, tag?.start ?? scanner.text.length);
    }
    if (!tag) return false;
    if (top === this.root) {
      if (!tag.name.isKnown && !tag.name.isReasoning && !top.layout.findOther) return this.#lookThrough(tag);
      const isShown = this.#isMention(tag) || this.prose.isInSpan(tag);
      if (isShown !== false) return isShown === true && this.#pass(tag);
    }
    return tag.kind === "end" ? this.#readEndTag(tag, hasText) : this.#readStartTag(tag, hasText);
  }

  /** In a stream, a start tag that reads like a word in a sentence is one, until the whole text shows otherwise. */
  #isMention(tag: Tag): boolean {
    return ends.isOnlyText(tag) || (tag.isMentioned && tag.kind === "start" && !this.scanner.isFinal);
  }

  #readStartTag(tag: Tag, followsText: boolean): boolean {
    const { top, scanner } = this;
    const { layout } = top;
    if (this.#isMention(tag)) return this.#pass(tag);
    const slot = layout.find?.(tag, top);
    if (slot) return this.#isQuotedInFence(tag, slot) ? this.#pass(tag) : this.#open(slot, tag);
    const textSlot = layout.hasOwnText && top !== this.root ? layout.findText?.(top) : undefined;
    if (tag.name.isReasoning && tag.kind === "start" && !textSlot && (top === this.root || !layout.findOther)) {
      return this.#readThought(tag);
    }
    const mayBeCut = !scanner.isFinal || !top.tag?.closer;
    const mayBelongHere = scanner.isFinal ? layout.findOther && !layout.isCall : textSlot || layout.findOther;
    if (mayBeCut && !mayBelongHere && ends.startsChild(top.parent, tag)) return this.#closeBefore(tag.start);
    // The element may have been meant as all text, like a picture that begins with a <text>.
    if (layout.hasOwnText && !textSlot && !layout.findOther && top.tag && tag.kind === "empty")
      this.#noteStrayText(tag.start, tag.end);
    if (!textSlot && !layout.findOther) return this.#lookThrough(tag);

    if (!scanner.isFinal && tag.kind === "start" && scanner.isLast(tag)) return false;
    if (this.#isWrapper(tag, textSlot)) return this.#lookThrough(tag);
    const isElement =
      tag.kind === "empty" || tag.partner !== undefined || (mayBeCut && !followsText && tag.name.key !== "br");
    const other = isElement && !textSlot ? layout.findOther?.(tag) : undefined;
    if (other) return this.#open(other, tag);
    return textSlot ? this.#openBare(textSlot) : this.#pass(tag);
  }

  /** Whether a tag that could be a value, or the start of one, is only put around the element's children. */
  #isWrapper(tag: Tag, textSlot: Slot | undefined): boolean {
    const { top } = this;
    const first = tag.kind === "start" ? this.scanner.directlyAfter(tag) : undefined;
    const slot = first && first.kind !== "end" ? top.layout.find?.(first, top) : undefined;
    return slot !== undefined && slot !== textSlot && top.childrenNamed(slot.name).length === 0;
  }

  #isQuotedInFence(tag: Tag, slot: Slot): boolean {
    const { fence } = this.prose.markdown;
    if (fence === "" || this.top !== this.root) return false;
    if (this.#hindsight.quotedInFences?.has(slot.name)) return true;
    if (tag.kind === "empty" || tag.closer || !this.scanner.isFinal) return false;
    // A start tag that a fence shows alone must not swallow the end of that fence.
    return tag.nextOfName !== undefined && this.scanner.text.slice(tag.end, tag.nextOfName.start).includes(fence);
  }

  #readEndTag(tag: Tag, followsText: boolean): boolean {
    const { top, scanner } = this;
    const closed = ends.findClosed(top, tag);
    if (closed === top) {
      const isInner = top.tag?.partner !== undefined && top.tag.partner.index > tag.index && tag.partner !== undefined;
      return isInner ? this.#pass(tag) : this.#closeWith(tag);
    }
    if (closed) return this.#closeBefore(tag.start);
    if (tag.partner) return this.#pass(tag);
    if (top === this.root) return this.#readEndTagInProse(tag, followsText);
    const isDoubled = tag.name === top.lastChild?.tag?.name;
    if (scanner.isFinal && top.tag && !top.tag.closer && !isDoubled) {
      if (ends.isMisspelling(tag, top.tag) || top.layout.isEnd?.(tag)) return this.#closeWith(tag);
    }
    const textSlot = top.layout.hasOwnText && !top.lastChild?.tag ? top.layout.findText?.(top) : undefined;
    return textSlot ? this.#openBare(textSlot) : this.#skipStray(tag);
  }

  #readEndTagInProse(tag: Tag, followsText: boolean): boolean {
    const { root, scanner } = this;
    const isAfterAll = root.lastChild !== undefined && !root.lastChild.slot.layOut && scanner.isLast(tag);
    if (tag.name.isReasoning && !this.#hasThought && !isAfterAll) {
      this.thoughtEnd = tag;
      return false;
    }
    if (this.prose.markdown.fence !== "" || !tag.name.isKnown) return this.#pass(tag);
    if (scanner.isFinal && this.#readUnopened(tag)) return true;
    if (followsText || root.lastChild?.end !== this.#offset) return this.#pass(tag);
    this.prose.keepTo(tag.start);
    this.prose.dropTo(tag.end);
    return this.#skipStray(tag);
  }

  /** Takes the text before an end tag for its value, if the tag has no start tag, here or later. */
  #readUnopened(tag: Tag): boolean {
    const { top } = this;
    const slot = tag.partner || tag.nextOfName || ends.findClosed(top, tag) ? undefined : top.layout.find?.(tag, top);
    if (!slot || slot.layOut || slot.shape.fields || top.childrenNamed(slot.name).length > 0) return false;
    const start = top === this.root ? (top.lastChild?.end ?? 0) : this.#offset;
    if (start < this.#offset && (this.#hasThought || top.isRepaired)) return false;
    if (this.scanner.text.slice(start, tag.start).trim() === "") return false;
    this.#addUnopened(slot, start, tag);
    return true;
  }

  #readUnopenedThought(tag: Tag): void {
    const slot = this.root.layout.find?.(tag, this.root);
    this.#hasThought = true;
    if (slot && !slot.layOut) this.#addUnopened(slot, 0, tag);
    else {
      this.prose.skipMarkdownTo(tag.end);
      this.#pass(tag);
    }
  }

  #addUnopened(slot: Slot, start: number, tag: Tag): void {
    const element = this.#push(new Element(slot, TEXT, this.top, undefined, start));
    element.note("UNOPENED_TAG", `</${tag.written}> has no start tag. Write <${tag.written}> before the value.`, tag);
    this.#close(tag.start, tag.end);
    this.#pass(tag);
  }

  /** A reasoning block that the schema does not name is prose, with all that is in it. */
  #readThought(tag: Tag): boolean {
    const { isFinal, tags } = this.scanner;
    this.#hasThought = true;
    let end = tag.closer;
    if (!end && isFinal && (tag.name.lastEnd?.index ?? -1) > tag.index) {
      for (end = tag; end && end.kind !== "end"; ) end = end.nextOfName;
    }
    const later = end?.nextOfName;
    if (end?.isMentioned && later?.kind === "end") end = later;
    else if (end?.isMentioned && !later && !isFinal) end = undefined;
    if (end) {
      if (!isFinal) this.openThought = undefined;
      this.prose.skipMarkdownTo(end.end);
      return this.#pass(end);
    }
    this.openThought ??= tag;
    this.#pass(isFinal ? tag : tags[tags.length - 1]);
    return isFinal;
  }

  #readLeaf(): boolean {
    const { top, scanner } = this;
    if (top.json) {
      const outcome = this.#readJson(top.json);
      if (outcome !== undefined) return outcome;
    }
    const isOwnText = !top.tag && top.parent?.layout.hasOwnText === true;
    const owner = isOwnText ? (top.parent as Element) : top;
    const closer = this.#findCloser(owner);
    const isAssumedClosed = !scanner.isFinal && owner.tag !== undefined;
    const ending = closer || isAssumedClosed ? undefined : ends.findEnding(owner, this.#next, scanner);
    const limit = (closer ?? ending?.tag)?.index ?? scanner.tags.length;
    for (; (isOwnText || isAssumedClosed) && this.#next < limit; this.#next++) {
      const tag = scanner.tags[this.#next];
      if (!closer && isAssumedClosed && tag.kind === "end" && this.#endsThought(owner, tag))
        return this.#closeWith(tag);
      const interrupts = isOwnText && ends.interruptsOwnText(owner, tag, scanner);
      if (interrupts !== false) return interrupts === true && this.#close(tag.start, tag.start);
    }
    this.#next = limit;
    const last = closer ?? ending?.tag;
    if (!last || (closer && scanner.isFinal && ends.isCutInString(top, closer, scanner))) return false;
    if (isOwnText) this.#close(last.start, last.start);
    return closer || ending?.isOwn ? this.#closeWith(last) : this.#closeBefore(last.start);
  }

  #endsThought({ tag: start }: Element, tag: Tag): boolean {
    return start?.name.isReasoning === true && tag.name.isReasoning && !tag.partner && !ends.isOnlyText(tag);
  }

  #findCloser(element: Element): Tag | undefined {
    let closer = ends.findCloser(element, this.#next);
    const mayHoldTags = this.scanner.isFinal && (this.top.slot.shape.allows.string || this.top.slot.shape.list);
    while (closer && mayHoldTags) {
      const later = ends.findLaterCloser(element, closer, this.scanner);
      if (!later) break;
      const message = `This </${closer.written}> was read as text, since another follows. Put such a value in CDATA.`;
      element.note("READ_AS_TEXT", message, closer);
      closer = later;
    }
    return closer;
  }

  /** A tag in a JSON string is text. Returns nothing if the element's end has to be found as that of any text is. */
  #readJson(json: JsonReader): boolean | undefined {
    const { text, tags, isFinal } = this.scanner;
    if (json.status === "open") json.write(text.slice(json.received));
    if (json.status === "open" && !isFinal) return false;
    if (json.status !== "done") {
      this.#jsonFailedAt = Math.max(this.#jsonFailedAt, json.offset);
      return undefined;
    }
    while (this.#next < tags.length && tags[this.#next].start < json.offset) this.#next++;
    const tag = this.nextTag;
    const isEnd = tag?.kind === "end" && tag.name === this.top.tag?.name;
    return isEnd && isJsonEnding(text.slice(json.offset, tag.start)) ? this.#closeWith(tag) : undefined;
  }

  #open(slot: Slot, tag: Tag): boolean {
    const { scanner } = this;
    const layout = layOut(slot, tag, scanner);
    if (!layout) return false;
    if (this.#depth === MAX_DEPTH) {
      this.tooDeep = tag;
      return false;
    }
    const element = this.#push(new Element(slot, layout, this.top, tag, tag.start));
    element.isWrapped = tag.index < this.#wrappedUntil;
    this.#wrappedUntil = element.isLeaf ? this.#wrappedUntil : -1;
    this.#hasThought ||= tag.name.isReasoning;
    if (tag.flaw) element.note("MALFORMED_TAG", tag.flaw, tag);
    if (layout.findAttribute && tag.attributes) this.#addAttributes(element, tag);
    // Text that an earlier attempt has run through is not tried again, so that reading stays linear.
    if (layout.form === "json" && tag.end >= this.#jsonFailedAt) element.json = new JsonReader(tag.end, scanner.budget);
    this.#pass(tag);
    return tag.kind !== "empty" || this.#close(tag.end, tag.end);
  }

  #addAttributes(element: Element, tag: Tag): void {
    for (const [name, value] of this.scanner.attributesOf(tag) ?? []) {
      const slot = element.layout.findAttribute?.(name);
      if (!slot) continue;
      this.#push(new Element(slot, TEXT, element, undefined, tag.start)).literal = value;
      this.#close(tag.start, tag.end);
    }
  }

  /** Opens an element for text that has no start tag of its own. */
  #openBare(slot: Slot): boolean {
    const [parent, start] = [this.top, this.#offset];
    const element = this.#push(new Element(slot, TEXT, parent, undefined, start));
    if (slot.isHidden || parent.layout.hasOwnText) return true;
    element.note("UNOPENED_TAG", "This value has no start tag. Write one before it.", { start, end: start });
    return true;
  }

  #push(element: Element): Element {
    const { top } = this;
    this.scanner.budget.spend(COSTS.element + (top.groups?.has(element.slot.name) ? 0 : COSTS.group));
    if (top === this.root) {
      this.prose.keepTo(element.start);
      const { fence, introduction } = this.prose.markdown;
      if (fence !== "") element.fenceIntroduction = introduction;
    }
    top.add(element);
    this.top = element;
    this.#depth++;
    return element;
  }

  #closeWith(tag: Tag): boolean {
    const { top } = this;
    if (tag.flaw) top.note("MALFORMED_TAG", tag.flaw, tag);
    if (top.tag && tag.name !== top.tag.name) {
      top.note("MISMATCHED_TAG", `</${tag.written}> does not match <${top.label}>. Write </${top.label}>.`, tag);
    }
    if (ends.isPlainPair(top, tag)) this.#plainTagCount += 2;
    this.#close(tag.start, tag.end);
    return this.#pass(tag);
  }

  #closeBefore(offset: number): boolean {
    const { top } = this;
    if (top.tag) top.note("UNCLOSED_TAG", `<${top.label}> has no end tag. Write </${top.label}> after it.`, top.tag);
    return this.#close(offset, offset);
  }

  #close(contentEnd: number, end: number): boolean {
    const { top } = this;
    top.state = "closed";
    top.contentEnd = contentEnd;
    top.end = end;
    this.#offset = end;
    this.top = top.parent as Element;
    this.#depth--;
    if (this.top === this.root) this.prose.dropTo(end);
    return true;
  }

  #noteStrayText(start: number, end: number): void {
    const { top } = this;
    const message = `This text in <${top.label}> belongs to none of its tags, and was left out.`;
    if (!top.hasStrayText) top.note("IGNORED_TEXT", message, { start, end });
    top.hasStrayText = true;
    this.#offset = end;
  }

  #skipStray(tag: Tag): boolean {
    this.top.note("UNOPENED_TAG", `</${tag.written}> closes nothing. Leave it out.`, tag);
    return this.#pass(tag);
  }

  #lookThrough(tag: Tag): boolean {
    if (tag.kind === "start" && tag.partner) this.#wrappedUntil = Math.max(this.#wrappedUntil, tag.partner.index);
    return this.#pass(tag);
  }

  #pass(tag: Tag): boolean {
    this.#next = tag.index + 1;
    this.#offset = tag.end;
    return true;
  }
}
