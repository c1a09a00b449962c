// Whether a text with no telling file name is DSEL. That it parses proves nothing: so do most prose and most Lisp.

import { type Token, tokenize } from "./tokenize.ts";

/**
 * How much a text looks like DSEL.
 *
 * - `"plain"`: it can hardly be anything else, so a tool may rewrite it. `(-> a b` is.
 * - `"possible"`: nothing speaks against it, but it could as well be Lisp. `(shapes square)` is.
 * - `"unlike"`: it shows signs of prose or of another language.
 */
export type Likeness = "plain" | "possible" | "unlike";

/** A longer text is judged by its start. */
const SAMPLE_LENGTH = 1 << 16;
/** A real graph has the odd label such as `#1`. Typed Lisps have arrows too, but show a foreign sign beside each. */
const ARROWS_PER_FOREIGN_SIGN = 5;
/** A model says a few lines around its fenced graph. A text with more prose is a document that quotes DSEL. */
const MAX_SENTENCE_LINES = 3;

const FENCE_LINE = /^[ \t]*```+(\S*)[ \t]*$/m;
const SENTENCE = /^\p{L}.*[.:!?]$/u;
/** Letters and digits, perhaps joined by `-` or `_`, perhaps at either end of a phrase in double quotes. */
const WORD = /^"?[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*"?$/u;
/** Brackets, and the prefixes of quoted forms, keywords, characters, variables and methods. */
const FOREIGN_LABEL = /[[\]{}]|^(?:['#,:?$&@|\\~^%.]|=$)/;
const LISP_HEAD =
  /^(?:def(?:n-?|un|ine(?:[-/].*)?|macro|var|const|parameter|package|struct|type)?|declare(?:-.*)?|lambda|fn|let\*?|set[qf!]|ns|in-package|require|provide|import|quote|print(?:ln)?|display|message|format|assert)$/;

interface Evidence {
  /** Each `->` and `id->` in a list. */
  arrows: number;
  /** Whether one of them is in a top-level list. In a Lisp, arrows stand deeper: in types and in function bodies. */
  hasOuterArrow: boolean;
  /** Signs of another language, such as a list at the head of a list, and words outside any list. */
  foreignSigns: number;
  /** Words that stand alone on a line outside any list: atoms in a graph, but also a list of anything. */
  loneWords: number;
  hasOnlyWords: boolean;
  hasStrings: boolean;
  isBalanced: boolean;
}

/** Judges a text of unknown format. Valid Lisp, prose, shell and JSON are never `"plain"`. The parser must be loaded. */
export function likenessToDsel(text: string): Likeness {
  const isWhole = text.length <= SAMPLE_LENGTH;
  const { body, isLabelledDsel } = insideFence(text.slice(0, SAMPLE_LENGTH));
  const evidence = gatherEvidence(tokenize(body).tokens);
  const { arrows, hasOuterArrow, foreignSigns, loneWords, hasOnlyWords, hasStrings } = evidence;
  // A ";" or a backtick hides a parenthesis from DSEL alone, as in the shell's `(cd a ; make)`.
  const isBroken = isWhole && !evidence.isBalanced && body.split("(").length !== body.split(")").length;

  if (arrows > 0 || isLabelledDsel) {
    // Clojure threads values with `->` too, and a repair would turn its strings into labels.
    const couldBeLisp = !isBroken && !isLabelledDsel && (hasStrings || !hasOuterArrow);
    if (couldBeLisp && (foreignSigns > 0 || !hasOnlyWords)) return "unlike";
    return foreignSigns * ARROWS_PER_FOREIGN_SIGN <= arrows ? "plain" : "unlike";
  }
  if (foreignSigns > 0 || loneWords > 0 || hasStrings) return "unlike";
  return isBroken && hasOnlyWords ? "plain" : "possible";
}

/** What stands in the Markdown fence of a model's short reply. Any other text is given back whole. */
function insideFence(text: string): { body: string; isLabelledDsel: boolean } {
  const [before, label, body, , after = "", ...furtherFences] = text.split(FENCE_LINE);
  const prose = `${before}\n${after}`.match(/\S(?:.*\S)?/g) ?? [];
  const isReply =
    body !== undefined &&
    furtherFences.length === 0 &&
    prose.length <= MAX_SENTENCE_LINES &&
    prose.every((line) => SENTENCE.test(line));
  return isReply ? { body, isLabelledDsel: label.toLowerCase() === "dsel" } : { body: text, isLabelledDsel: false };
}

function gatherEvidence(allTokens: readonly Token[]): Evidence {
  const tokens = allTokens.filter(({ kind }) => kind !== "comment" && kind !== "fence");
  const found = {
    arrows: 0,
    hasOuterArrow: false,
    foreignSigns: 0,
    loneWords: 0,
    hasOnlyWords: true,
    hasStrings: false,
    isBalanced: true,
  };
  let depth = 0;
  /** Words outside any list. A surplus ")" after them shows that they were meant to be inside one. */
  let strayWords = 0;
  let isInPhrase = false;

  for (const [index, { kind, text, span }] of tokens.entries()) {
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    const startsLine = previous?.span.end.line !== span.start.line;
    const endsLine = next?.span.start.line !== span.end.line;
    if (startsLine) isInPhrase = false;

    if (kind === "(") {
      depth++;
      if (previous?.kind === "(") found.foreignSigns++;
      if (startsLine) {
        found.foreignSigns += strayWords;
        strayWords = 0;
      }
    } else if (kind === ")") {
      if (depth > 0) depth--;
      else {
        found.isBalanced = false;
        strayWords = 0;
      }
    } else if (kind !== "label") {
      if (isInPhrase) continue;
      if (depth > 0) found.arrows++;
      else strayWords++;
      found.hasOuterArrow ||= depth === 1;
    } else if (!text.startsWith("`")) {
      const isQuoted: boolean = isInPhrase || text.startsWith('"');
      isInPhrase = isQuoted && !/."$/.test(text);
      found.hasStrings ||= text.includes('"');
      found.hasOnlyWords &&= isQuoted || WORD.test(text);
      if (!isQuoted && (FOREIGN_LABEL.test(text) || (previous?.kind === "(" && LISP_HEAD.test(text)))) {
        found.foreignSigns++;
      }
      // An unindented line of words is outside, even if an earlier list was never closed.
      if (depth === 0 && startsLine && endsLine && WORD.test(text)) found.loneWords++;
      else if (depth === 0 || (span.start.column === 1 && !endsLine)) strayWords++;
    }
  }
  found.foreignSigns += strayWords;
  found.isBalanced &&= depth === 0;
  // Prose that numbers its points "a)" and "b)" has surplus parentheses too.
  if (tokens.length > 0 && tokens[0].kind !== "(" && !found.isBalanced) found.foreignSigns++;
  return found;
}
