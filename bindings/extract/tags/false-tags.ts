// Not every <word> in a reply is a tag. Whether one is shows only once the reply has been read, so these functions
// look at an outline and hide what was text after all. The reply is then read again.

import type { Diagnostic } from "../../core/diagnostic.ts";
import { excerpt } from "../../core/excerpt.ts";
import type { OffsetRange } from "../../core/position.ts";
import { type Element, type Outline, TOP } from "./outline.ts";
import type { Reply } from "./reply.ts";
import { configuredName } from "./scope.ts";

const END_TAG_NAME = /<\/\s*([^\s<>=]+)/g;
const START_TAG_NAME = /<([^\s<>=/!?]+)/y;

/** Hides the tags that are never closed and were not asked for, as in `Promise<void>` and `one<br>two`. */
export function hideUnclosedTags(reply: Reply, outline: Outline, recover: boolean): void {
  const { vocabulary } = reply;
  const lastUnmatched = findUnmatchedEndTags(reply.text, outline);
  /** For each hidden element, the nearest one around it that stays. */
  const keptParent = new Int32Array(outline.nodeCount);

  for (let element = 0; element < outline.nodeCount; element++) {
    const outer = outline.parent(element);
    const parent = isHidden(reply, outline, outer) ? keptParent[outer] : outer;
    keptParent[element] = parent;
    const tag = startTagOf(outline, element);
    if (outline.isClosed(element) || outline.isFromPrompt(element) || isHidden(reply, outline, element)) continue;
    const name = outline.name(element);
    // Hiding this one would let its misspelt end tag close the value around it.
    if (hasMisnamedEnd(outline, element) && (parent !== TOP || !recover)) continue;
    // In a reply that is cut off, a <root> around everything still stands for the top level.
    if (recover && element === 0 && name === "root") continue;
    // In `<a><b></a></b>`, <b> is closed, though in the wrong place.
    if ((lastUnmatched.get(name) ?? -1) > tag.start) continue;
    const configured = configuredName(outline, element, vocabulary);
    if (configured === undefined || isMentionedIn(parent, configured, outline, reply)) hideTag(reply, name, tag);
  }
}

/** Whether an unclosed tag stands in the value of another, which is complete and has no such child configured. */
function isMentionedIn(parent: Element, name: string, outline: Outline, { vocabulary }: Reply): boolean {
  const parentName =
    parent === TOP || !outline.isClosed(parent) ? undefined : configuredName(outline, parent, vocabulary);
  return parentName !== undefined && !vocabulary.get(parentName)?.has(name);
}

/** Hides what the reader took for a start tag that is cut off, as in a reply that ends in `x<y`. */
export function hideCutOffTag(reply: Reply, errors: readonly Diagnostic[]): void {
  const { text, vocabulary, mask } = reply;
  const names = [...vocabulary.keys()];
  for (const { code, span } of errors) {
    // A tag that lacks its `>` before the end of the text still opens an element, which may well be closed.
    if (span.end.offset < text.length) continue;
    const start = span.start.offset;
    START_TAG_NAME.lastIndex = start;
    const name = code === "MALFORMED_TAG" && !mask.hides(start) && START_TAG_NAME.exec(text)?.[1].toLowerCase();
    if (!name || names.some((configured) => configured.split(" ")[0] === name)) continue;
    // `<ans` at the very end may be the start of <answer>, unless it follows a word, as in `x<a`.
    const mayBeCutOff = START_TAG_NAME.lastIndex === text.length && !/[\p{L}\p{N}]/u.test(text.charAt(start - 1));
    if (mayBeCutOff && names.some((configured) => configured.startsWith(name))) continue;
    hideTag(reply, name, { start, end: span.end.offset });
  }
}

/**
 * Hides the elements that are quoted in a code span. A configured one is hidden only if the same tag also stands
 * beside it unquoted, since a model may put its only answer in backticks.
 */
export function hideQuotedElements(reply: Reply, outline: Outline): void {
  if (!reply.text.includes("`")) return;
  for (let parent = TOP; parent < outline.nodeCount; parent++) {
    if (outline.after(parent) === parent + 1 || isHidden(reply, outline, parent)) continue;
    hideQuotedChildren(reply, outline, parent);
  }
}

function hideQuotedChildren(reply: Reply, outline: Outline, parent: Element): void {
  const { mask, vocabulary, findings } = reply;
  const quoted = findQuotedChildren(reply, outline, parent);
  if (quoted.length === 0) return;
  /** For each name, the last place before which a quoted tag has an unquoted rival. A complete one rivals them all. */
  const rivalAt = new Map<string | undefined, number>();
  for (let child = parent + 1, next = 0; child < outline.after(parent); child = outline.after(child)) {
    const name = configuredName(outline, child, vocabulary);
    if (child === quoted[next]) next++;
    else if (rivalAt.get(name) !== Infinity) rivalAt.set(name, outline.isClosed(child) ? Infinity : child);
    if (outline.isClosed(child)) continue;
    // What follows an unclosed tag lies inside it, but was meant to stand beside it.
    for (let inner = child + 1; inner < outline.after(child); inner = outline.after(inner)) {
      if (outline.isClosed(inner) && !reply.code().at(outline.start(inner))) {
        rivalAt.set(configuredName(outline, inner, vocabulary), Infinity);
      }
    }
  }
  for (const child of quoted) {
    const name = configuredName(outline, child, vocabulary);
    if (name !== undefined && (rivalAt.get(name) ?? TOP) < child) continue;
    const range = { start: outline.start(child), end: quotedEnd(outline, child) };
    mask.hide(range.start, range.end);
    if (name !== undefined)
      findings.warn("READ_AS_TEXT", () => `Tag <${name}> is in a code span, so it is read as text.`, range);
  }
}

/** A span counts only if both its markers stand in the parent's own text, and not in two different values. */
function findQuotedChildren(reply: Reply, outline: Outline, parent: Element): Element[] {
  const quoted: Element[] = [];
  const last = outline.after(parent);
  let textStart = parent === TOP ? 0 : outline.contentStart(parent);
  for (let child = parent + 1; child < last; ) {
    const code = reply.code().at(outline.start(child));
    const isSpan = code?.kind === "span" && code.start >= textStart && code.end <= outline.contentEnd(parent);
    const count = quoted.length;
    do {
      if (isSpan && !outline.isFromPrompt(child) && !isHidden(reply, outline, child)) quoted.push(child);
      textStart = quotedEnd(outline, child);
      child = outline.after(child);
    } while (isSpan && child < last && outline.start(child) < code.end);
    if (isSpan && textStart > code.end) quoted.length = count;
  }
  return quoted;
}

function isHidden({ mask }: Reply, outline: Outline, element: Element): boolean {
  return element !== TOP && !outline.isFromPrompt(element) && mask.hides(outline.start(element));
}

function hasMisnamedEnd(outline: Outline, element: Element): boolean {
  return outline.ending(element) === "recovered" && outline.end(element) > outline.contentEnd(element);
}

function quotedEnd(outline: Outline, element: Element): number {
  return outline.isClosed(element) ? outline.end(element) : outline.contentStart(element);
}

function startTagOf(outline: Outline, element: Element): OffsetRange {
  return { start: outline.start(element), end: outline.contentStart(element) };
}

function hideTag({ mask, findings }: Reply, name: string, tag: OffsetRange): void {
  mask.hide(tag.start);
  const describe = () => `Unconfigured tag <${excerpt(name)}> is never closed, so it is read as text.`;
  findings.warn("READ_AS_TEXT", describe, tag);
}

/** For each name, where the last end tag is that closed no element of that name. */
function findUnmatchedEndTags(text: string, outline: Outline): Map<string, number> {
  const last = new Map<string, number>();
  const note = (start: number, end: number): void => {
    for (const { 1: written, index } of text.slice(start, end).matchAll(END_TAG_NAME)) {
      const name = written.toLowerCase();
      last.set(name, Math.max(last.get(name) ?? 0, start + index));
    }
  };
  for (let next = outline.stretches.next(0); next; next = outline.stretches.next(next.end)) {
    if (next.kind === "skipped") note(next.start, next.end);
  }
  for (let element = 0; element < outline.nodeCount; element++) {
    if (hasMisnamedEnd(outline, element)) note(outline.contentEnd(element), outline.end(element));
  }
  return last;
}
