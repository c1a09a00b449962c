// Finds several terms that were meant as one label: `"big square"` and `day(t)`. Both are valid DSEL, so they would
// otherwise be misread in silence.

import type { TextSource } from "../core/position.ts";
import type { List } from "../sexp/syntax.ts";
import { type Located, lastTermEnd, locateTerms } from "../sexp/traverse.ts";
import { ARROW, BOX } from "./dialect.ts";
import { type Fault, replacing } from "./fault.ts";
import { inBackticks } from "./labels.ts";

/** Bounds the search for a phrase's other end, so that a line full of `"` is read in linear time. */
export const MAX_PHRASE_LENGTH = 256;

const QUOTED_PHRASE = /^"(?:\\"|[^"()`\r\n]|\([^"()`\r\n]*\))*"(?![^\s\u0085()`])/;
const UNDECIDED_PHRASE = /^"(?:\\"|[^"`\r\n])*"?$/;

/** The double-quoted phrase that `text` starts with, if it does. */
export function matchPhrase(text: string): string | undefined {
  const phrase = QUOTED_PHRASE.exec(text.slice(0, MAX_PHRASE_LENGTH + 1))?.[0];
  return phrase !== undefined && phrase.length <= MAX_PHRASE_LENGTH ? phrase : undefined;
}

/** Whether more text could change what `matchPhrase` says of `text`. */
export function isPhraseUndecided(text: string): boolean {
  return text.length <= MAX_PHRASE_LENGTH && UNDECIDED_PHRASE.test(text);
}

export function doubleQuotes(start: number, parent: Located<List> | undefined, source: TextSource): Fault | undefined {
  const phrase = matchPhrase(source.slice(start, Math.min(start + MAX_PHRASE_LENGTH + 1, source.length)));
  if (phrase === undefined) return undefined;
  const end = start + phrase.length;
  const inside = phrase.slice(1, -1);
  // Only an escaped quote shows that the writer meant backslashes as escapes, and not as in "C:\dir".
  const label = inside.includes('\\"') ? inside.replace(/\\(["\\])/g, "$1") : inside;
  return {
    code: "DOUBLE_QUOTES",
    message: "Double quotes are ordinary characters and do not group words. Use backticks.",
    start,
    end,
    fix: leavesArrowShort(parent, start, end) ? undefined : replacing("Use backticks", start, end, inBackticks(label)),
  };
}

const WORD_AT_END = /[\s\u0085(]([^\s\u0085()`]+)$/;
/** A minifier would have taken out the white space between a ")" and the next term. */
const SPACE_THEN_TERM = /^[\s\u0085]+[^\s\u0085)]/;
const ONE_WORD_OR_COMMAS = /^\S*$|,/;

/**
 * Judges a list that touches the label before it. In `(-> day(t) report)` they look like one name. In `(a(b c))` and
 * `(-> a(b))` they are only written tightly.
 */
export function parenthesesInLabel(list: Located<List>, parent: Located<List>, source: TextSource): Fault | undefined {
  const { node, start: opener } = list;
  if (node.kind !== BOX || !node.isClosed || node.width > MAX_PHRASE_LENGTH) return undefined;
  const word = WORD_AT_END.exec(source.slice(Math.max(parent.start, opener - MAX_PHRASE_LENGTH), opener))?.[1];
  if (word === undefined || word === "->" || word === "id->") return undefined;

  const start = opener - word.length;
  const end = opener + node.width;
  const inside = source.slice(opener + 1, end - 1);
  const after = source.slice(end, Math.min(end + MAX_PHRASE_LENGTH, source.length));
  if (/[`;\r\n]/.test(inside) || /^[^\s\u0085)]/.test(after)) return undefined;

  const isSpaced = SPACE_THEN_TERM.test(after);
  const looksLikeArguments = ONE_WORD_OR_COMMAS.test(inside);
  const looksLikeName =
    parent.node.kind === BOX
      ? looksLikeArguments && (isSpaced || start > locateTerms(parent.node, parent.start, 1)[0].start)
      : (looksLikeArguments || isSpaced) && !leavesArrowShort(parent, start, end);
  if (!looksLikeName) return undefined;
  return {
    code: "PARENTHESES_IN_LABEL",
    message: 'A "(" ends a bare label, so these are two terms. Use backticks for one label, or a space for two.',
    start,
    end,
    fix: replacing("Use backticks", start, end, inBackticks(source.slice(start, end))),
  };
}

/** Whether one label in place of `start` to `end` would leave an arrow with too few endpoints. */
function leavesArrowShort(parent: Located<List> | undefined, start: number, end: number): boolean {
  if (parent?.node.kind !== ARROW) return false;
  return locateTerms(parent.node, parent.start, 2)[1].start === start && lastTermEnd(parent.node, parent.start) <= end;
}
