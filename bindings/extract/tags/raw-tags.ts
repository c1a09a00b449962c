// The XML reader ends a raw element at the first end tag of its name, but code may hold that very tag, as in
// `<code>print('</code>')</code>`. The end tag that is then left over shows that the element was cut short.

import type { Diagnostic } from "../../core/diagnostic.ts";
import type { OffsetRange } from "../../core/position.ts";
import type { Element, Outline } from "./outline.ts";
import type { Reply } from "./reply.ts";

const TAG = /<(\/?)([^\s<>=/]+)[^<>]*>/g;
const QUOTE = /["'`]/;

/** Where a raw element ends, as far as is known. */
interface RawEnd extends OffsetRange {
  /** How many start tags of its own name stand in it without an end tag. */
  unmatched: number;
}

/** Hides each end tag of a raw element that a later, surplus one shows to be part of its text. */
export function hideEarlyEndTags(reply: Reply, outline: Outline, name: string, errors: readonly Diagnostic[]): void {
  const ends: RawEnd[] = [];
  let unmatched = 0;
  let element = 0;
  for (const surplus of findSurplusEndTags(reply.text, name, errors)) {
    for (; element < outline.nodeCount && outline.start(element) < surplus.start; element++) {
      if (outline.ending(element) !== "tag" || outline.name(element) !== name) continue;
      const inner = findInnerStartTags(reply, outline, element).length;
      ends.push({ start: outline.contentEnd(element), end: outline.end(element), unmatched: inner });
      unmatched += inner;
    }
    const last = ends.at(-1);
    if (!last || (unmatched === 0 && !mayGoOn(reply, last.end, surplus.start))) {
      ends.length = 0;
      continue;
    }
    // The element that goes on is the nearest that holds a start tag of its own name, or else the last.
    let early: RawEnd;
    do {
      early = ends.pop() as RawEnd;
      reply.mask.hide(early.start);
      const describe = () => `A later </${name}> ends this value, so this one is read as text.`;
      reply.findings.warn("READ_AS_TEXT", describe, early);
    } while (unmatched > 0 && early.unmatched === 0);
    ends.push({ ...surplus, unmatched: Math.max(early.unmatched - 1, 0) });
    unmatched = Math.max(unmatched - 1, 0);
  }
}

function findSurplusEndTags(text: string, name: string, errors: readonly Diagnostic[]): OffsetRange[] {
  return errors
    .filter(({ code }) => code === "MISMATCHED_TAG")
    .map(({ span }) => ({ start: span.start.offset, end: span.end.offset }))
    .filter(({ start, end }) => text.slice(start, end).replace(/\s/g, "").toLowerCase() === `</${name}>`);
}

/** An end tag that is merely doubled shows nothing, and a value never takes another configured one into itself. */
function mayGoOn({ text, vocabulary }: Reply, start: number, end: number): boolean {
  const between = text.slice(start, end);
  return /\S/.test(between) && ![...between.matchAll(TAG)].some(([, , name]) => vocabulary.has(name.toLowerCase()));
}

/** The start tags of an element's own name in its text that have no end tag there. One in quotes is plainly code. */
function findInnerStartTags({ text }: Reply, outline: Outline, element: Element): OffsetRange[] {
  const [name, from] = [outline.name(element), outline.contentStart(element)];
  const open: OffsetRange[] = [];
  for (const { 0: tag, 1: slash, 2: written, index } of text.slice(from, outline.contentEnd(element)).matchAll(TAG)) {
    const start = from + index;
    if (written.toLowerCase() !== name || tag.endsWith("/>")) continue;
    if (slash) open.pop();
    else if (!QUOTE.test(text[start - 1])) open.push({ start, end: start + tag.length });
  }
  return open;
}

/** In `<file>one<file>two</file>`, the second start tag may be code, or the first file may lack its end tag. */
export function warnOfMergedValues(reply: Reply, outline: Outline, rawTags: ReadonlySet<string>): void {
  for (let element = 0; element < outline.nodeCount; element++) {
    const name = outline.name(element);
    if (!rawTags.has(name)) continue;
    const describe = () =>
      `This <${name}> stands inside another, so it is read as text. The other may lack its end tag.`;
    for (const tag of findInnerStartTags(reply, outline, element)) reply.findings.warn("READ_AS_TEXT", describe, tag);
  }
}

/** A model may wrap code in CDATA although its tag is raw. The markers around a whole value are no part of it. */
export function unwrapCdata(value: string): string {
  const [opener, closer] = ["<![CDATA[", "]]>"];
  if (!value.startsWith(opener) || !value.endsWith(closer)) return value;
  const sections = value.slice(opener.length, -closer.length).split(closer + opener);
  return sections.some((section) => section.includes(closer)) ? value : sections.join("").trim();
}
