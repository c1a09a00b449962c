// The cases in which a dialect's tokens cannot be trusted, or an edit would change more than a bracket.

import type { TextEdit } from "../../core/diagnostic.ts";
import { applyEdits } from "../../core/fixes.ts";
import { lex, type Tokens } from "./lexer.ts";
import type { DialectName } from "./names.ts";

/** Racket languages whose files are not S-expressions, or not throughout. */
const OTHER_READER =
  /^(#lang |#reader\s*(\(lib.*)?)\S*?\b(at-exp|scribble|pollen|2d|datalog|algol60|brag|ragg|rhombus|shrubbery|honu|sweet-exp|reader|wxme)\b/m;

/** ISO-2022 spells other scripts with ASCII bytes, brackets among them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: that encoding is known by its escape character
const SEVEN_BIT_ENCODING = /\x1b\$[(@AB]/;

/** Readers disagree on whether a lone carriage return ends a comment in a file of line feeds. */
const LONE_RETURN = /\r(?!\n)/g;

/** The offset of a sign that the real reader lexes this text in another way, if there is one. */
export function findOwnSyntax(tokens: Tokens, dialect: DialectName): number | undefined {
  const { text } = tokens;
  const isRacket = dialect === "racket" || dialect === "scheme";
  const reader = isRacket ? OTHER_READER.exec(text) : null;
  // DrRacket starts a student's file with a `#reader` that reads S-expressions.
  const isTeaching = reader?.[0].includes('"htdp-');
  const sign = (isTeaching ? null : reader) ?? SEVEN_BIT_ENCODING.exec(text);
  return sign?.index ?? (text.includes("\r") && text.includes("\n") ? findReturnAfterComment(tokens) : undefined);
}

function findReturnAfterComment(tokens: Tokens): number | undefined {
  for (const { index } of tokens.text.matchAll(LONE_RETURN)) {
    const before = tokens.indexAt(index);
    const endsComment = tokens.kind(before) === "comment" && tokens.end(before) === index;
    // Between a comment and a line feed, more returns hide nothing.
    if (endsComment && !/^\r+(\n|$)/.test(tokens.text.slice(index, index + 8))) return index;
  }
  return undefined;
}

/**
 * Whether `edits` leave every token but the brackets as it is. A ")" after Emacs Lisp's `?\^` would not: it would become
 * part of that character. Only the stretch around the edits is lexed again.
 */
export function keepsTokens(tokens: Tokens, dialect: DialectName, edits: readonly TextEdit[]): boolean {
  if (edits.length === 0) return true;
  const first = Math.max(0, tokens.indexAt(edits[0].start) - 2);
  const last = Math.min(tokens.count - 1, tokens.indexAt(edits[edits.length - 1].end) + 2);
  const from = tokens.start(first);
  const shifted = edits.map(({ start, end, text }) => ({ start: start - from, end: end - from, text }));
  const edited = lex(applyEdits(tokens.text.slice(from, tokens.end(last)), shifted), dialect);
  return spellTerms(tokens, first, last) === spellTerms(edited, 0, edited.count - 1);
}

function spellTerms(tokens: Tokens, first: number, last: number): string {
  const terms: string[] = [];
  for (let at = first; at <= last; at++) {
    const kind = tokens.kind(at);
    const isBareBracket = kind === "closer" || (kind === "opener" && tokens.start(at) === tokens.bracketAt(at));
    if (!isBareBracket) terms.push(tokens.spelling(at));
  }
  return terms.join("\0");
}
