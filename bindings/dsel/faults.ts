// Finds the faults in tokens and in the terms of lists. Parentheses and limits are `sexp/recover.ts`'s.

import { MAX_DIAGNOSTICS, type TextEdit } from "../core/diagnostic.ts";
import type { TextSource } from "../core/position.ts";
import { FAULT_BYTES } from "../sexp/prices.ts";
import { isToken, type List, Mark, type Run, type Token } from "../sexp/syntax.ts";
import { type Located, lastTermEnd, locateTerms, traverse } from "../sexp/traverse.ts";
import {
  ARROW,
  ARROW_HEAD,
  BARE_LABEL,
  BOX,
  CODE_FENCE,
  endpointCount,
  headerLength,
  isHead,
  UNTERMINATED_LABEL,
} from "./dialect.ts";
import { type Fault, isErrorFault, replacing } from "./fault.ts";
import { findUnknownEscapes } from "./labels.ts";
import { doubleQuotes, parenthesesInLabel } from "./phrases.ts";

const ERRORS = Mark.error | Mark.head;
const ALL_FAULTS = ERRORS | Mark.warning | Mark.tight;

/** This many are listed however little memory is left. */
const LEAST_FAULTS_LISTED = 10_000;

/** How many faults may be listed with this much memory to spare. */
export function roomForFaults(spareBytes: number): number {
  return Math.min(Math.max(Math.floor(spareBytes / FAULT_BYTES), LEAST_FAULTS_LISTED), MAX_DIAGNOSTICS);
}

/** The first `limit` faults. If there are more, a last one stands for them, and is an error if any of them is. */
export function findFaults(
  tree: Run,
  source: TextSource,
  limit: number,
  isWanted = (_: Fault): boolean => true,
): Fault[] {
  const faults: Fault[] = [];
  visitFaults(tree, source, ALL_FAULTS, (fault) => isWanted(fault) && faults.push(fault) > limit);
  if (faults.length <= limit) return faults;

  const { start, end } = faults.pop() as Fault;
  let errorsListed = faults.filter(isErrorFault).length;
  const hasMoreErrors = visitFaults(
    tree,
    source,
    ERRORS,
    (fault) => isWanted(fault) && isErrorFault(fault) && errorsListed-- === 0,
  );
  const advice = limit < MAX_DIAGNOSTICS ? "To list more, raise maxMemory." : "Check that this is DSEL.";
  const message = `There are more than ${limit} faults, so the rest are not listed. ${advice}`;
  faults.push({ code: "LIMIT_EXCEEDED", isWarning: !hasMoreErrors, message, start, end });
  return faults;
}

export function hasError(tree: Run, source: TextSource): boolean {
  return visitFaults(tree, source, ERRORS, isErrorFault);
}

/** Whether there is an error that no further text could make go away. */
export function hasFinishedError(tree: Run, source: TextSource): boolean {
  return visitFaults(tree, source, ERRORS, (fault) => isErrorFault(fault) && !fault.isUnfinished);
}

/**
 * Calls `stopsAt` with each fault until it returns true, and says whether it did. This looks only where the tree has one
 * of `marks`, so the time depends on the faults and not on the text.
 */
function visitFaults(tree: Run, source: TextSource, marks: number, stopsAt: (fault: Fault) => boolean): boolean {
  let isStopped = false;
  const add = (fault: Fault | undefined): void => {
    if (fault) isStopped ||= stopsAt(fault);
  };
  let phraseEnd = 0;
  const addPhrase = (phrase: Fault | undefined): void => {
    add(phrase);
    phraseEnd = phrase?.end ?? phraseEnd;
  };
  traverse(tree, {
    wants: (node) => (node.marks & marks) !== 0 && !isStopped,
    enter(node, start, ancestors) {
      const parent = ancestors.at(-1);
      if (!isToken(node)) {
        if (node.padding === 0 && parent && start >= phraseEnd) {
          addPhrase(parenthesesInLabel({ node, start }, parent, source));
        }
        add(node.kind === BOX ? boxFault(node, start) : arrowFault(node, start));
      } else if (isHead(node.kind)) add(reservedWord(node, start, parent, source));
      else if (node.kind === CODE_FENCE) add(codeFence(node, start, source));
      else if (node.kind === BARE_LABEL) {
        if (start >= phraseEnd) addPhrase(doubleQuotes(start, parent, source));
      } else {
        const spelling = source.slice(start, start + node.width);
        if (node.kind === UNTERMINATED_LABEL) add(unterminatedLabel(spelling, start, ancestors.length, tree.width));
        for (const { index, text } of findUnknownEscapes(spelling)) {
          if (isStopped) break;
          add(unknownEscape(start + index, text));
        }
      }
    },
  });
  return isStopped;
}

function boxFault(box: List, start: number): Fault | undefined {
  if (box.isLabelled) return undefined;
  const isEmpty = locateTerms(box, start, 1).length === 0;
  return {
    code: "MISSING_LABEL",
    message: 'A box must start with its label. Put one after the "(".',
    start,
    end: isEmpty ? start + box.width : start + 1,
    isUnfinished: isEmpty && !box.isClosed,
  };
}

function arrowFault(arrow: List, start: number): Fault | undefined {
  const expected = headerLength(arrow) + endpointCount(arrow);
  const terms = locateTerms(arrow, start, expected + 1);
  if (terms.length === expected) return undefined;

  const [subject, endpoints, usage] =
    arrow.kind === ARROW
      ? ["An arrow", "a source and a target", "(-> from to) or (-> label from to)"]
      : ["A self-loop", "one endpoint", "(id-> term) or (id-> label term)"];
  if (terms.length < expected) {
    const message = `${subject} needs ${endpoints}. Write ${usage}.`;
    return { code: "MISSING_ENDPOINT", message, start, end: start + arrow.width, isUnfinished: !arrow.isClosed };
  }
  const advice = arrow.isClosed ? `Write ${usage}` : 'Its ")" is probably missing';
  const message = `${subject} has just ${endpoints}, so these terms are ignored. ${advice}.`;
  return { code: "EXTRA_ARGUMENTS", message, start: terms[expected].start, end: lastTermEnd(arrow, start) };
}

function reservedWord(
  word: Token,
  start: number,
  parent: Located<List> | undefined,
  source: TextSource,
): Fault | undefined {
  const siblings = parent ? locateTerms(parent.node, parent.start, 4) : [];
  if (siblings[0]?.start === start) return undefined;

  const end = start + word.width;
  const place = { code: "RESERVED_WORD", start, end, isUnfinished: end === source.length } as const;
  const isInfix = word.kind === ARROW_HEAD && parent?.node.kind === BOX && siblings.length === 3;
  if (isInfix && siblings[1].start === start) {
    const gap = /^[ \t]*/.exec(source.slice(end, siblings[2].start))?.[0] ?? "";
    const edits: TextEdit[] = [
      { start: siblings[0].start, end: siblings[0].start, text: "-> " },
      { start, end: end + gap.length, text: "" },
    ];
    const message = '"->" comes first in an arrow. Write (-> a b), not (a -> b).';
    return { ...place, message, fix: { title: 'Move "->" to the front', edits } };
  }
  // No fix: quoting the word would hide the error in "a -> b -> c" and keep its wrong meaning.
  const usage = word.kind === ARROW_HEAD ? "(-> a b)" : "(id-> a)";
  const message = `"${word.kind.name}" can only come straight after "(". Write ${usage}, or put it in backticks for a label.`;
  return { ...place, message };
}

function unterminatedLabel(text: string, start: number, depth: number, lastTokenEnd: number): Fault {
  const end = start + text.length;
  // The ")" that the label swallowed are reported as missing, and those fixes put them back after the backtick.
  const kept = text.slice(0, text.length - Math.min(depth, countSwallowedClosers(text)));
  let backslashes = 0;
  while (kept[kept.length - 1 - backslashes] === "\\") backslashes++;
  return {
    code: "UNTERMINATED_LABEL",
    message: "This label is never closed. Add a backtick at its end.",
    start,
    end,
    fix: replacing("Close the label", start + kept.length, end, backslashes % 2 === 1 ? "\\`" : "`"),
    isUnfinished: end === lastTokenEnd,
  };
}

/** How many of the ")" that end `text` have no "(" in it. */
function countSwallowedClosers(text: string): number {
  let surplus = 0;
  let trailing = 0;
  for (const character of text) {
    surplus += character === ")" ? 1 : character === "(" ? -1 : 0;
    trailing = character === ")" ? trailing + 1 : 0;
  }
  return Math.max(0, Math.min(surplus, trailing));
}

function unknownEscape(start: number, text: string): Fault {
  return {
    code: "UNKNOWN_ESCAPE",
    message: "This is not an escape, so the backslash is kept. Write two for a backslash.",
    start,
    end: start + text.length,
    fix: replacing("Double the backslash", start, start + 1, "\\\\"),
  };
}

function codeFence({ width }: Token, start: number, source: TextSource): Fault {
  const end = start + width;
  const lineBreak = /^(?:\r\n?|\n)?/.exec(source.slice(end, Math.min(end + 2, source.length)))?.[0] ?? "";
  const isWholeLine = source.positionAt(start).column === 1;
  return {
    code: "CODE_FENCE",
    message: "A Markdown code fence is not part of DSEL, so it is skipped. Remove it.",
    start,
    end,
    fix: replacing("Remove the fence", start, isWholeLine ? end + lineBreak.length : end, ""),
  };
}
