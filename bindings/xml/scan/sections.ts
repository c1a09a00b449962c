// Markup that runs up to a delimiter: comments, processing instructions and the DOCTYPE.

import * as faults from "../report/faults.ts";
import type { Settings } from "../settings.ts";
import { findForbidden, isSpace, skipName } from "./characters.ts";
import type { Input } from "./input.ts";
import { type Scanned, Token } from "./token.ts";

interface Section {
  type: "comment" | "instruction" | "doctype";
  opener: string;
  closer: string;
  limit: faults.LengthLimit;
}

export const COMMENT: Section = { type: "comment", opener: "<!--", closer: "-->", limit: "maxCommentLength" };
export const INSTRUCTION: Section = { type: "instruction", opener: "<?", closer: "?>", limit: "maxPILength" };
const DOCTYPE: Section = { type: "doctype", opener: "<!", closer: ">", limit: "maxTextLength" };

/** Makes the token for a section whose content ends at `end`, which is -1 if no end was found. */
function cut({ text, at, final }: Input, section: Section, end: number, maxLength: number): Token | "short" {
  const { type, opener, closer, limit } = section;
  const start = at + opener.length;
  // The last characters so far may turn out to be the closer.
  const leastEnd = end !== -1 ? end : final ? text.length : text.length - closer.length;
  if (leastEnd - start > maxLength) {
    return new Token("fragment", at, start, opener).blame(faults.tooLong(limit, maxLength, at, start));
  }
  if (end === -1 && !final) return "short";

  const token = new Token(type, at, leastEnd, text.slice(start, leastEnd));
  token.closed = text.startsWith(closer, leastEnd);
  const written = token.closed ? closer : text[leastEnd] === ">" ? ">" : "";
  token.end += written.length;
  if (!token.closed) token.blame(faults.unterminated(type, { start: at, end: start }, closer, leastEnd, token.end));
  const index = findForbidden(token.value);
  return index === -1 ? token : token.blame(faults.forbiddenCharacter(token.value.charCodeAt(index), start + index));
}

/**
 * A section that is never closed, like most PHP files, stops at the closer of the element around it. That holds only
 * within the limit, since a stream refuses an overlong one before it learns that no closer follows.
 */
function findEnd(input: Input, { opener, closer }: Section, maxLength: number, parentName: string | undefined): number {
  const { text, at, final } = input;
  const start = at + opener.length;
  const end = input.findInRest(closer, start);
  if (end !== -1 || !final || parentName === undefined || text.length - closer.length - start > maxLength) return end;
  return text.indexOf(`</${parentName}>`, start);
}

export function scanComment(input: Input, maxLength: number, parentName: string | undefined): Scanned {
  const token = cut(input, COMMENT, findEnd(input, COMMENT, maxLength, parentName), maxLength);
  if (token === "short" || token.type !== "comment" || !token.closed || !/--|-$/.test(token.value)) return token;
  return token.blame(faults.hyphensInComment(token.value, token.start, token.end));
}

export function scanInstruction(input: Input, settings: Settings, parentName: string | undefined): Scanned {
  const { maxPILength: maxLength, plainInstructions } = settings;
  const { text, at } = input;
  const targetEnd = skipName(text, at + 2);
  const next = text.slice(targetEnd, targetEnd + 2);
  if (next === "") return "short";
  if (targetEnd === at + 2) return "prose";
  if (next === "?") return "short";
  if (next !== "?>" && !isSpace(next.charCodeAt(0))) return "prose";
  if (text.slice(at + 2, targetEnd) === "xml") return cut(input, INSTRUCTION, findDeclarationEnd(text, at), maxLength);
  const early = plainInstructions || parentName === undefined ? -1 : findEndBeforeNext(input, maxLength, parentName);
  return cut(input, INSTRUCTION, early !== -1 ? early : findEnd(input, INSTRUCTION, maxLength, parentName), maxLength);
}

/** In `<f><?php a</f><f><?php b ?></f>`, the `?>` is the second file's. The first ends at its parent's closer. */
function findEndBeforeNext({ text, at }: Input, maxLength: number, parentName: string): number {
  const start = at + INSTRUCTION.opener.length;
  const next = text.indexOf(INSTRUCTION.opener, start);
  if (next === -1 || next - start > maxLength) return -1;
  const between = text.slice(start, next);
  const index = between.includes(INSTRUCTION.closer) ? -1 : between.indexOf(`</${parentName}>`);
  return index === -1 ? -1 : start + index;
}

/** The XML declaration holds no `>`, so the first one ends it even if the `?` was left out. */
function findDeclarationEnd(text: string, start: number): number {
  const bracket = text.indexOf(">", start);
  return text[bracket - 1] === "?" ? bracket - 1 : bracket;
}

export function scanDoctype(input: Input, maxLength: number): Scanned {
  return cut(input, DOCTYPE, findDoctypeEnd(input.text, input.at + 2), maxLength);
}

const SKIPPED_IN_DOCTYPE = new Map([
  ['"', '"'],
  ["'", "'"],
  [COMMENT.opener, COMMENT.closer],
  [INSTRUCTION.opener, INSTRUCTION.closer],
]);

/** Finds the `>` that is outside quotes and the internal subset, or a `<` that shows it was left out. */
function findDoctypeEnd(text: string, start: number): number {
  const landmarks = /<!--|<\?|["'[\]<>]/g;
  let inSubset = false;
  landmarks.lastIndex = start;
  for (let found = landmarks.exec(text); found; found = landmarks.exec(text)) {
    const [landmark] = found;
    if (!inSubset && (landmark[0] === "<" || landmark === ">")) return found.index;
    if (landmark === "[" || landmark === "]") inSubset = landmark === "[";
    const closer = SKIPPED_IN_DOCTYPE.get(landmark);
    if (closer === undefined) continue;
    const end = text.indexOf(closer, landmarks.lastIndex);
    if (end === -1) return -1;
    landmarks.lastIndex = end + closer.length;
  }
  return -1;
}
