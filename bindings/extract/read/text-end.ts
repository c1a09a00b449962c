// Where a value's text ends, when its end tag may be missing, misspelt, or also part of the text.

import type { Property } from "../schema/shape.ts";
import type { Element } from "./element.ts";
import { isHtml } from "./layout.ts";
import type { Scanner } from "./scanner.ts";
import type { Tag } from "./tag.ts";

/** How many elements to look past for an end tag. The bound keeps reading linear. */
const MAX_LOOKAHEAD = 32;
const MIN_SHARED_PREFIX = 4;
const MAX_LINE_LENGTH = 1000;

/** Whether a tag is quoted, or is a word in a sentence that nothing pairs it with. */
export function isOnlyText(tag: Tag): boolean {
  return tag.isQuoted || (tag.isMentioned && (!tag.partner || tag.partner.isMentioned));
}

/** Whether an element reads the same whatever follows it. A list or an object may not, as its form is found by looking ahead. */
export function isPlainPair({ tag: start, slot, isFenced }: Element, end: Tag): boolean {
  if (!start || end.partner !== start || start.isMentioned || end.followsQuote || isFenced) return false;
  return slot.layOut !== undefined || !(slot.shape.fields || slot.shape.list);
}

/** The open element that an end tag closes, from `element` outwards. */
export function findClosed(element: Element | undefined, tag: Tag): Element | undefined {
  for (let open = element; open; open = open.parent) if (open.tag?.name === tag.name) return open;
  return undefined;
}

/** Whether a start tag begins a child of `element`, or of an element around it. The search does not leave a call. */
export function startsChild(element: Element | undefined, tag: Tag): boolean {
  for (let open = element; open; open = open.layout.isCall ? undefined : open.parent) {
    if (open.layout.find?.(tag, open)) return true;
  }
  return false;
}

/** Whether an end tag that pairs with nothing was meant for `start`: `</thinking>` for `<think>`, or `</anwser>`. */
export function isMisspelling(end: Tag, start: Tag): boolean {
  if (end.partner) return false;
  if (end.name.isReasoning && start.name.isReasoning) return true;
  const [a, b] = [end.name.word, start.name.word];
  if (Math.min(a.length, b.length) < MIN_SHARED_PREFIX) return a === b;
  return a.startsWith(b) || b.startsWith(a) || (a.length === b.length && [...a].sort().join() === [...b].sort().join());
}

/** The end tag that pairs with an element's start tag, unless the pair reaches into a later parent. */
export function findCloser({ tag, parent }: Element, from: number): Tag | undefined {
  const closer = tag?.closer;
  if (!closer || closer.index < from) return undefined;
  const nextParent = parent?.tag?.closer?.nextOfName;
  return nextParent?.kind === "start" && nextParent.index < closer.index && nextParent.index > from
    ? undefined
    : closer;
}

/** In `<a>Close it with </a> please.</a>`, the first end tag is text: nothing else accounts for the second. */
export function findLaterCloser({ parent }: Element, closer: Tag, scanner: Scanner): Tag | undefined {
  const isUndeclared = (tag: Tag): boolean => parent?.layout.find?.(tag, parent)?.isUndeclared === true;
  let last = closer;
  // What looks like a parameter that the tool does not have may be part of the text too.
  for (let count = 0; count < MAX_LOOKAHEAD && last.nextOfName?.kind === "start"; count++) {
    if (!last.nextOfName.partner || !isUndeclared(last.nextOfName)) return undefined;
    last = last.nextOfName.partner;
  }
  const later = last.nextOfName;
  if (later?.kind !== "end" || later.partner || later.isMentioned) return undefined;
  if (scanner.directlyAfter(last) === later && !last.followsQuote) return undefined;
  for (let index = closer.index + 1; index < later.index; index++) {
    const tag = scanner.tags[index];
    if (tag.name !== closer.name && !isOnlyText(tag) && isBoundary(parent, tag)) return undefined;
  }
  return later;
}

function isBoundary(parent: Element | undefined, tag: Tag): boolean {
  return tag.kind === "end" ? findClosed(parent, tag) !== undefined : startsChild(parent, tag);
}

/** Whether the text ends at an end tag that stands in an unfinished string, as in `print('</code>`. */
export function isCutInString(element: Element, closer: Tag, { text }: Scanner): boolean {
  if (!closer.followsQuote || closer.end < text.length) return false;
  const before = text.slice(Math.max(element.contentStart, closer.start - MAX_LINE_LENGTH), closer.start);
  const line = before.slice(before.lastIndexOf("\n") + 1);
  return /[(=] ?["']$/.test(line) && line.split(line[line.length - 1]).length % 2 === 0;
}

export interface Ending {
  tag: Tag;
  /** The tag is a wrong end tag, and so belongs to the element. Otherwise it is the first thing after the element. */
  isOwn: boolean;
}

/** Where an element without an end tag ends, looking from the tag at index `from`. It is nothing if the text does first. */
export function findEnding(element: Element, from: number, scanner: Scanner): Ending | undefined {
  const { tags } = scanner;
  const parent = element.layout.isCall ? undefined : element.parent;
  for (let index = from; index < tags.length; index++) {
    const tag = tags[index];
    if (isOnlyText(tag)) continue;
    if (tag.kind === "end") {
      if (findClosed(element.parent, tag)) return { tag, isOwn: false };
      if (isWrongEnd(element, tag, scanner)) return { tag, isOwn: true };
    } else if (startsChild(parent, tag) && !isFirstInMarkup(element, tag, scanner)) return { tag, isOwn: false };
    else if (tag.partner) {
      // A start tag in the text has taken the element's own end tag for its partner.
      const next = tag.name === element.tag?.name ? scanner.directlyAfter(tag.partner) : undefined;
      if (next && isBoundary(element.parent, next)) return { tag: tag.partner, isOwn: true };
      index = tag.partner.index;
    }
  }
  return undefined;
}

/** In `<file><qrc><file>`, the second file belongs to the markup in the first. */
function isFirstInMarkup(element: Element, tag: Tag, scanner: Scanner): boolean {
  const before = scanner.before(tag);
  return before.kind === "start" && before.textAt === -1 && before.start >= element.contentStart && before.end > 0;
}

function isWrongEnd(element: Element, tag: Tag, scanner: Scanner): boolean {
  if (tag.partner) return false;
  if (tag.name.isReasoning && element.tag?.name.isReasoning) return true;
  if (tag.name.isKnown && !element.tag) return true;
  if (scanner.isLast(tag)) return element.tag !== undefined && isMisspelling(tag, element.tag);
  const next = scanner.directlyAfter(tag);
  const isPlausible = !isHtml(tag) || tag.written === element.slot.name;
  return next !== undefined && isPlausible && isBoundary(element.parent, next);
}

/**
 * Whether a tag in the midst of an element's own text is a child after all. It is if the element needs it, or if only
 * children follow it. The answer is nothing if it depends on text which has not come.
 */
export function interruptsOwnText(element: Element, tag: Tag, scanner: Scanner): boolean | undefined {
  const { find, findText } = element.layout;
  const slot = tag.kind === "end" || isOnlyText(tag) ? undefined : find?.(tag, element);
  if (!slot) return false;
  const isOwnText = slot === findText?.(element);
  const isSupplied = !isOwnText && element.childrenNamed(slot.name).length > 0;
  if (isSupplied && !slot.isItem && !slot.shape.list) return false;
  const mayGrow = !scanner.isFinal && !element.tag?.closer;
  let child = tag;
  for (let count = 0; count < MAX_LOOKAHEAD; count++) {
    const last = child.kind === "empty" ? child : child.partner;
    if (!last) return mayGrow ? undefined : false;
    if ((slot as Property).isRequired && !isOwnText) return true;
    if (mayGrow && scanner.isLast(last)) return undefined;
    const next = scanner.directlyAfter(last);
    if (next?.kind === "end") return next.name === element.tag?.name;
    if (!next || !find?.(next, element)) return false;
    child = next;
  }
  return true;
}
