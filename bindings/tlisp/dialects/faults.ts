// What is said about a dialect's faults. Each message names the lines concerned, so that it can go back, as it is, to
// whoever made the edit.

import type { Fix } from "../../core/diagnostic.ts";
import { excerpt } from "../../core/excerpt.ts";
import type { LineIndex } from "../../core/position.ts";
import { CLOSERS, inTextOrder, OPENERS, type Repair } from "../../sexp/brackets.ts";
import type { Finding } from "../../sexp/plan.ts";
import type { LispCode } from "../reading.ts";
import type { Tokens } from "./lexer.ts";

export type Fault = Finding<LispCode>;

const QUOTED_LENGTH = 30;
const FIRST_WORDS = /^.[^\s()[\]{}]*( [^\s()[\]{}";]+)?/su;

const lineOf = (source: LineIndex, offset: number): number => source.positionAt(offset).line;

/** The first two words from `offset` on, such as `"(defun f"`. */
function quoteFrom(source: LineIndex, offset: number): string {
  const words = FIRST_WORDS.exec(source.slice(offset, offset + 2 * QUOTED_LENGTH))?.[0] ?? "";
  return `"${excerpt(words, QUOTED_LENGTH)}"`;
}

function placeOf(source: LineIndex, offset: number): string {
  const { line, column } = source.positionAt(offset);
  const endsLine = /^[)\]}]*[ \t]*($|[\r\n;])/.test(source.slice(offset, offset + 2 * QUOTED_LENGTH));
  return endsLine ? `at the end of line ${line}` : `on line ${line}, at column ${column}`;
}

/** `isPlaced` is false for the plain rule, whose offsets say nothing of where a bracket belongs. */
export function describeRepair(repair: Repair, source: LineIndex, isPlaced: boolean): Fault {
  const { action, pair, offset, culprit, opener = culprit } = repair;
  const at = { start: culprit, end: Math.min(culprit + 1, source.length) };
  const closer = `"${CLOSERS[pair]}"`;
  if (action === "insert") {
    const advice = isPlaced ? `Its ${closer} belongs ${placeOf(source, offset)}.` : `Add its ${closer}.`;
    const message = `${quoteFrom(source, culprit)} on line ${lineOf(source, culprit)} is never closed. ${advice}`;
    return { code: "MISSING_CLOSE_PAREN", message, ...at };
  }
  const here = `on line ${lineOf(source, offset)}`;
  if (action === "drop")
    return { code: "EXTRA_CLOSE_PAREN", message: `There is one ${closer} too many ${here}.`, ...at };
  if (action === "open") {
    const message = `A "${OPENERS[pair]}" is missing before ${quoteFrom(source, offset)} ${here}.`;
    return { code: "MISSING_OPEN_PAREN", message, ...at };
  }
  const list = `${quoteFrom(source, opener)} of line ${lineOf(source, opener)}`;
  const message = `The "${source.text[offset]}" ${here} ends ${list}, so it must be ${closer}.`;
  return { code: "MISMATCHED_CLOSE_PAREN", message, ...at };
}

/** One warning for each stretch of a balanced text that `repairs` nest differently. */
export function describeMoves(
  repairs: readonly Repair[],
  source: LineIndex,
  fixFor: ((repairs: Repair[]) => Fix) | undefined,
): Fault[] {
  const warnings: Fault[] = [];
  const surplus = [0, 0, 0];
  let move: Repair[] = [];
  for (const repair of repairs.toSorted(inTextOrder)) {
    move.push(repair);
    if (repair.action !== "insert") surplus[CLOSERS.indexOf(source.text[repair.offset])]--;
    if (repair.action !== "drop") surplus[repair.pair]++;
    if (surplus.some((count) => count !== 0)) continue;
    const whole = move;
    warnings.push({ ...describeMove(whole, source), findFix: fixFor && (() => fixFor(whole)) });
    move = [];
  }
  return warnings.sort((a, b) => a.start - b.start);
}

function describeMove(move: readonly Repair[], source: LineIndex): Fault {
  const from = move.find(({ action }) => action !== "insert") ?? move[0];
  const to = move.find(({ action }) => action !== "drop") ?? move[0];
  const opener = to.opener ?? to.culprit;
  const message =
    `The brackets balance, but the indentation says that the "${source.text[from.offset]}" on line ` +
    `${lineOf(source, from.offset)} belongs ${placeOf(source, to.offset)}, ` +
    `to close ${quoteFrom(source, opener)} of line ${lineOf(source, opener)}.`;
  const start = move[0].culprit;
  return { code: "SUSPECT_NESTING", severity: "warning", message, start, end: start + 1 };
}

/** Such a token reaches the end of the text, so it can only be the last. */
export function describeUnclosed(tokens: Tokens, source: LineIndex): Fault | undefined {
  const last = tokens.count - 1;
  const kind = last < 0 ? undefined : tokens.kind(last);
  if (kind !== "unclosed_string" && kind !== "unclosed_comment") return undefined;
  const start = tokens.start(last);
  const at = { start, end: start + 1 };
  const ending = `that starts on line ${lineOf(source, start)} is never closed, so no bracket is repaired.`;
  if (kind === "unclosed_comment") return { code: "UNCLOSED_COMMENT", message: `The comment ${ending}`, ...at };
  const runaway = findRunawayString(tokens);
  const hint = runaway === undefined ? "" : ` The quote may be missing earlier, on line ${lineOf(source, runaway)}.`;
  return { code: "UNCLOSED_STRING", message: `The string or escape ${ending}${hint}`, ...at };
}

/** A string that has lost its closing quote runs over lines to the next one's opening quote, which a word follows. */
export function findRunawayString(tokens: Tokens): number | undefined {
  for (let at = 0; at + 1 < tokens.count; at++) {
    if (tokens.kind(at) !== "string" || tokens.kind(at + 1) !== "atom" || tokens.end(at) < tokens.start(at + 1))
      continue;
    if (/\n.*"$/s.test(tokens.spelling(at))) return tokens.start(at);
  }
  return undefined;
}

export function describeForeign(start: number): Fault {
  const message =
    "The brackets do not balance, but this file has a syntax of its own, in which they may be right. " +
    "They are not repaired.";
  return { code: "FOREIGN_SYNTAX", severity: "warning", message, start, end: start + 1 };
}
