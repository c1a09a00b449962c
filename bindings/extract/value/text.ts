// From the text between two tags to a string, a number, a boolean, null or one of an enum's choices.

import { decodeReferences } from "../../xml/internal.ts";
import { exactNumber } from "../read/json-reader.ts";
import { CDATA_END, CDATA_START } from "../read/scanner.ts";
import { keyOf } from "../schema/names.ts";
import type { Shape } from "../schema/shape.ts";

export interface TextRules {
  trim: boolean;
  decodeEntities: boolean;
  unfence: boolean;
  /** One line break at each end is not part of the value, whatever stands between them. */
  isFramed?: boolean;
}

/** How `]]>` is written in CDATA: one section ends in the middle of it, and another begins. */
export const CDATA_JOINT = CDATA_END + CDATA_START;
export const FENCE_OPENING = /^(`{3,}|~{3,})[^\n`]*\n/;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** No number, boolean or null is written with more characters than this. */
const MAX_SCALAR_LENGTH = 400;

/** What stands in the CDATA that is the whole of `written`. If `isCut`, the section may lack its end. */
export function unwrapCdata(written: string, isCut: boolean): string | undefined {
  const text = written.trimStart();
  if (!text.startsWith(CDATA_START)) return undefined;
  const trimmed = text.trimEnd();
  const isClosed = trimmed.endsWith(CDATA_END);
  if (!isClosed && !isCut) return undefined;
  const sections = (isClosed ? trimmed.slice(0, -CDATA_END.length) : text).slice(CDATA_START.length).split(CDATA_JOINT);
  return sections.some((section) => section.includes(CDATA_END)) ? undefined : sections.join("");
}

/** The white space before a value, less the line break after its start tag. */
export function dropFirstBreak(text: string, { isFramed }: TextRules): string {
  return text.replace(isFramed ? /^\r?\n/ : /^[ \t]*\r?\n/, "");
}

function dropLastBreak(text: string, withIndentation: boolean): string {
  let end = text.length;
  while (withIndentation && (text[end - 1] === " " || text[end - 1] === "\t")) end--;
  if (text[end - 1] !== "\n") return text;
  return text.slice(0, text[end - 2] === "\r" ? end - 2 : end - 1);
}

/** The string that is written outside CDATA. */
export function toText(written: string, rules: TextRules): string {
  const trimmed = written.trim();
  let text = rules.unfence ? unfence(trimmed) : undefined;
  text ??= trimmed.length === written.length ? written : dropLayout(written, trimmed, rules);
  return rules.decodeEntities ? decodeReferences(text) : text;
}

function dropLayout(written: string, trimmed: string, rules: TextRules): string {
  const isOneLine = !trimmed.includes("\n");
  if (isOneLine && rules.trim) return trimmed;
  const rest = dropFirstBreak(written, rules);
  const isBlock = rest.length < written.length;
  if (rules.isFramed) return dropLastBreak(rest, isBlock);
  // Where white space counts, a value that starts straight after its tag is exact to its end, as a file must be.
  return isBlock || rules.trim ? dropLastBreak(rest, true) : written;
}

export function unfence(text: string): string | undefined {
  const [opening, marker] = FENCE_OPENING.exec(text) ?? [];
  if (opening === undefined || !text.endsWith(marker)) return undefined;
  const inner = text.slice(opening.length, -marker.length);
  // With two fenced blocks in it, the first one's end is followed by the second one's start, and both are bare or it is.
  const fences = inner.split("\n").filter((line) => line.startsWith(marker));
  return fences.at(0)?.trim() === marker ? undefined : dropLastBreak(inner, true);
}

/** The value other than free text that `text` stands for under a shape, if there is one. */
export function toScalar(text: string, shape: Shape): unknown {
  const { allows, choices } = shape;
  // Text loses nothing, while a schema's own conversion may misread a number: the year 2020 is not a time in milliseconds.
  if (shape.isAny) return undefined;
  if (choices.includes(text)) return text;
  const word = text.trim();
  const choice = choices.length > 0 ? findChoice(word, shape) : undefined;
  if (choice !== undefined || word.length > MAX_SCALAR_LENGTH) return choice;
  const lower = word.toLowerCase();
  if (allows.null && (word === "" || lower === "null" || (lower === "none" && !allows.string))) return null;
  if (allows.boolean && (lower === "true" || lower === "false")) return lower === "true";
  if (!allows.number || !NUMBER.test(word)) return undefined;
  const number = exactNumber(word);
  // Where text is allowed too, 02134 and 1.10 would lose digits as numbers.
  return allows.string && String(number) !== word ? undefined : number;
}

function findChoice(word: string, { choices, allows }: Shape): unknown {
  const exact = choices.find((choice) => String(choice) === word);
  if (exact !== undefined || allows.string) return exact;
  const only = (matches: unknown[]): unknown => (new Set(matches).size === 1 ? matches[0] : undefined);
  const [lower, key] = [word.toLowerCase(), keyOf(word)];
  const isWords = /^\p{L}.*\p{L}$/u.test(word);
  return (
    only(choices.filter((choice) => String(choice).toLowerCase() === lower)) ??
    only(choices.filter((choice) => NUMBER.test(word) && choice === Number(word))) ??
    only(choices.filter((choice) => isWords && /\p{L}$/u.test(String(choice)) && keyOf(String(choice)) === key))
  );
}

/** Whether more text could still turn `start` into a value other than free text. */
export function mayBecomeScalar(start: string, { allows, choices, isOnlyString, isAny }: Shape): boolean {
  if (isOnlyString || isAny || start.length > MAX_SCALAR_LENGTH) return false;
  const word = start.trim().toLowerCase();
  const words = [
    ...choices.map(String),
    ...(allows.null ? ["null"] : []),
    ...(allows.boolean ? ["true", "false"] : []),
  ];
  return words.some((other) => other.toLowerCase().startsWith(word)) || (allows.number && /^[\d.e+-]*$/.test(word));
}
