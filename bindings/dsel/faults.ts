// Finds the faults in tokens and in the terms of lists. Parentheses and limits are `sexp/recover.ts`'s.

import { MAX_DIAGNOSTICS, type TextEdit } from "../core/diagnostic.ts";
import type { TextSource } from "../core/position.ts";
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
import { type Fault, replacing } from "./fault.ts";
import { findUnknownEscapes } from "./labels.ts";
import { doubleQuotes, parenthesesInLabel } from "./phrases.ts";

export const ERRORS = Mark.error | Mark.head;
export const ALL_FAULTS = ERRORS | Mark.warning | Mark.tight;

/** Looks only where the tree has one of `marks`, so the time depends on the faults and not on the text. */
export function findFaults(tree: Run, source: TextSource, marks: number): Fault[] {
  const faults: Fault[] = [];
  const add = (fault: Fault | undefined): void => {
    if (fault) faults.push(fault);
  };
  let phraseEnd = 0;
  const addPhrase = (phrase: Fault | undefined): void => {
    add(phrase);
    phraseEnd = phrase?.end ?? phraseEnd;
  };
  traverse(tree, {
    wants: (node) => (node.marks & marks) !== 0 && faults.length <= MAX_DIAGNOSTICS,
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
        if (node.kind === UNTERMINATED_LABEL) add(unterminatedLabel(node, start, ancestors.length, tree.width));
        for (const { index, text } of findUnknownEscapes(node.text)) {
          if (faults.push(unknownEscape(start + index, text)) > MAX_DIAGNOSTICS) break;
        }
      }
    },
  });
  if (faults.length > MAX_DIAGNOSTICS) {
    const { start, end } = faults[MAX_DIAGNOSTICS];
    const message = `There are more than ${MAX_DIAGNOSTICS} faults, so the rest are not listed. Check that this is DSEL.`;
    faults.splice(MAX_DIAGNOSTICS, Infinity, { code: "LIMIT_EXCEEDED", message, start, end });
  }
  return faults;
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
  const message = `"${word.text}" can only come straight after "(". Write ${usage}, or put it in backticks for a label.`;
  return { ...place, message };
}

function unterminatedLabel({ text, width }: Token, start: number, depth: number, lastTokenEnd: number): Fault {
  const end = start + width;
  // The ")" that the label swallowed are reported as missing, and those fixes put them back after the backtick.
  const kept = text.slice(0, width - Math.min(depth, countSwallowedClosers(text)));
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
