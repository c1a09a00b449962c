// DSEL's node types, and the rules for reading a list that the grammar does not accept.

import { type Dialect, endOfMatch, type Fit, type TokenKind, whenLast } from "../sexp/dialect.ts";
import { type Children, type Form, type Kind, type List, Mark } from "../sexp/syntax.ts";
import { leadingTerms } from "../sexp/traverse.ts";
import { queries, wasm } from "../wasm/generated/dsel.ts";
import { Grammar } from "../wasm/grammar.ts";
import { hasUnknownEscape } from "./labels.ts";

export const grammar = new Grammar("tree-sitter-dsel", { wasm, queries });

export const BARE_LABEL: TokenKind = {
  name: "bare_label",
  marks: Mark.term,
  marksFor: (text, start) => (text.charCodeAt(start) === 0x22 ? Mark.warning : 0),
  mayChange: whenLast,
};
export const QUOTED_LABEL: TokenKind = {
  name: "quoted_label",
  marks: Mark.term,
  marksFor: (text, start, end) => (hasUnknownEscape(text.slice(start, end)) ? Mark.warning : 0),
  // One more backtick would turn an empty label into a fence.
  mayChange: (sequel, text, start) => sequel === "nothing" && text.length - start === 2,
};
export const UNTERMINATED_LABEL: TokenKind = {
  name: "unterminated_label",
  marks: Mark.term | Mark.error,
  mayChange: (sequel) => sequel !== "token",
};
export const ARROW_HEAD: TokenKind = { name: "->", marks: Mark.term | Mark.head, mayChange: whenLast };
export const LOOP_HEAD: TokenKind = { name: "id->", marks: Mark.term | Mark.head, mayChange: whenLast };
export const COMMENT: TokenKind = { name: "comment", marks: 0, mayChange: whenLast };
export const CODE_FENCE: TokenKind = {
  name: "code_fence",
  marks: Mark.warning,
  // Its fix takes the line break after it too, and a CR may be half of one.
  mayChange: (sequel, text, start) => sequel === "nothing" || /^\S+\r$/.test(text.slice(start)),
};

export const BOX: Kind = { name: "box", marks: Mark.term };
export const ARROW: Kind = { name: "arrow", marks: Mark.term };
export const SELF_LOOP: Kind = { name: "self_loop", marks: Mark.term };

export const isHead = (kind: Kind | undefined): boolean => kind === ARROW_HEAD || kind === LOOP_HEAD;

const isListKind = (kind: Kind | undefined): boolean => kind === BOX || kind === ARROW || kind === SELF_LOOP;

export const endpointCount = (list: List): number => (list.kind === ARROW ? 2 : 1);

/** How many of a list's first terms are its head and label, rather than items or endpoints. */
export const headerLength = (list: List): number => (list.kind === BOX ? 0 : 1) + (list.isLabelled ? 1 : 0);

/** Enough terms to tell any arrow that has too many: head, label, two endpoints and one more. */
const TERMS_THAT_DECIDE = 5;

function fit(head: Kind | undefined, second: Kind | undefined, count: number): Fit | undefined {
  if (count === 0) return "short";
  if (!isHead(head)) return undefined;
  const least = head === ARROW_HEAD ? 3 : 2;
  const most = isListKind(second) ? least : least + 1;
  return count < least ? "short" : count > most ? "over" : "right";
}

/** Every list has one of these forms, so none needs an object of its own. */
const FORMS: readonly Form[] = [BOX, ARROW, SELF_LOOP].flatMap((kind) =>
  [false, true].flatMap((isLabelled) => [false, true].map((isFaulty) => ({ kind, isLabelled, isFaulty }))),
);

const formOf = (kind: Kind, isLabelled: boolean, isFaulty: boolean): Form =>
  FORMS.find((form) => form.kind === kind && form.isLabelled === isLabelled && form.isFaulty === isFaulty) as Form;

function recoverForm(children: Children): Form {
  const terms = leadingTerms(children, TERMS_THAT_DECIDE);
  const head = terms[0]?.kind;
  const second = terms[1]?.kind;
  if (!isHead(head)) {
    const isLabelled = head !== undefined && !isListKind(head);
    return formOf(BOX, isLabelled, !isLabelled);
  }
  const kind = head === ARROW_HEAD ? ARROW : SELF_LOOP;
  const isLabelled = terms.length > (kind === ARROW ? 3 : 2) && !isListKind(second);
  return formOf(kind, isLabelled, fit(head, second, terms.length) !== "right");
}

/** A comment, a fence or a bare label. It matches nothing at a backticked label. */
const UNQUOTED_TOKEN = /;[^\r\n]*|(?:```+)?[^\s\u0085()`]*/y;
/** An escape, the closing backtick, or line breaks with the "(" that may follow them. */
const IN_LABEL = /\\[^\s\u0085]|`|[\r\n][\s\u0085]*\(?/g;

function skipToken(text: string, start: number): number {
  const end = endOfMatch(UNQUOTED_TOKEN, text, start);
  if (end > start) return end;
  IN_LABEL.lastIndex = start + 1;
  for (let match = IN_LABEL.exec(text); match; match = IN_LABEL.exec(text)) {
    if (match[0] === "`") return match.index + 1;
    if (match[0].endsWith("(") && match[0][0] !== "\\") return match.index;
  }
  return text.length;
}

export const dsel: Dialect = {
  grammar,
  tokenKinds: [BARE_LABEL, QUOTED_LABEL, UNTERMINATED_LABEL, ARROW_HEAD, LOOP_HEAD, COMMENT, CODE_FENCE],
  looksFarAhead: false,
  forms: FORMS.filter(({ kind, isLabelled, isFaulty }) => !isFaulty && (isLabelled || kind !== BOX)),
  skipToken,
  recoverForm,
  fit,
};
