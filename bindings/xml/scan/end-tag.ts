import * as faults from "../report/faults.ts";
import { GREATER_THAN, LESS_THAN, skipMatch, skipName, skipSpace, standsAt } from "./characters.ts";
import type { Input } from "./input.ts";
import { type Scanned, type Surroundings, Token } from "./token.ts";

/** What a closer repeats of its start tag, as in `</parties involved>` or `</function=ls>`. It fits on a line. */
const REPEATED_WORDS = /[ =][^<>\r\n]{0,100}/y;

/** Scans the end tag at `input.at`. */
export function scanEndTag(input: Input, open: Surroundings): Scanned {
  const { text, at } = input;
  const expected = open.innermostName;
  if (expected === undefined) return scanAnyEndTag(input, open);
  const end = skipExpectedEndTag(text, at, expected);
  return end > at ? new Token("end-tag", at, end, expected) : scanAnyEndTag(input, open);
}

/** Where the end tag at `start` ends if it is exactly `</name>`, and otherwise `start`. */
export function skipExpectedEndTag(text: string, start: number, name: string): number {
  const bracket = start + 2 + name.length;
  const matches = bracket < text.length && text.charCodeAt(bracket) === GREATER_THAN && standsAt(text, start + 2, name);
  return matches ? bracket + 1 : start;
}

/** A sloppy end tag counts only if an element of its name is open. */
function scanAnyEndTag({ text, at: start, final }: Input, open: Surroundings): Scanned {
  const nameStart = skipSpace(text, start + 2);
  const nameEnd = skipName(text, nameStart);
  const next = skipSpace(text, nameEnd);
  if (next === text.length) return "short";
  if (nameEnd === nameStart) return "prose";

  const tag = new Token("end-tag", start, next + 1, text.slice(nameStart, nameEnd));
  const closed = text.charCodeAt(next) === GREATER_THAN;
  if (closed && nameStart === start + 2) return tag;
  if (!open.has(tag.value)) return "prose";

  const bracket = closed ? next : skipMatch(REPEATED_WORDS, text, nameEnd);
  if (bracket === text.length && !final) return "short";
  if (text.charCodeAt(bracket) === GREATER_THAN) {
    tag.end = bracket + 1;
    return tag.blame(faults.untidyEndTag(tag.value, start, tag.end));
  }
  tag.closed = false;
  tag.end = text.charCodeAt(next) === LESS_THAN ? next : nameEnd;
  return tag.blame(faults.missingBracket(`</${tag.value}`, start, nameEnd));
}

/** Scans the closer of a raw element at `input.at`. Any other `<` is part of its text. */
export function scanRawEndTag(input: Input, name: string, open: Surroundings): Scanned {
  const closer = `</${name}`.toLowerCase();
  const written = input.text.slice(input.at, input.at + closer.length).toLowerCase();
  if (written !== closer) return closer.startsWith(written) ? "short" : "prose";
  const tag = scanEndTag(input, open);
  if (typeof tag === "string") return tag;
  return tag.closed && tag.value.length === name.length ? tag : "prose";
}
