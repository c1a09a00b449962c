import { type Dialect, endOfMatch, type TokenKind, whenLast } from "../sexp/dialect.ts";
import { type Form, Mark } from "../sexp/syntax.ts";
import { queries, wasm } from "../wasm/generated/tlisp.ts";
import { Grammar } from "../wasm/grammar.ts";

export const grammar = new Grammar("tree-sitter-dsel/tlisp", { wasm, queries });

const ATOM: TokenKind = {
  name: "atom",
  marks: Mark.term,
  // An atom starts with a quote only because no closing one has been seen yet.
  marksFor: (text, start) => (text[start] === '"' ? Mark.warning : 0),
  mayChange: (sequel, text, start) => sequel === "nothing" || text[start] === '"',
};
const STRING: TokenKind = { name: "string", marks: Mark.term, mayChange: () => false };
export const COMMENT: TokenKind = { name: "comment", marks: 0, mayChange: whenLast };

const LIST: Form = { kind: { name: "list", marks: Mark.term }, isLabelled: false, isFaulty: false };

const COMMENT_OR_ATOM = /;[^\r\n]*|[^\s\u0085();]*/y;
const ESCAPE_OR_QUOTE = /\\.|"/gs;

function skipToken(text: string, start: number): number {
  ESCAPE_OR_QUOTE.lastIndex = start + 1;
  if (text[start] === '"') {
    for (let match = ESCAPE_OR_QUOTE.exec(text); match; match = ESCAPE_OR_QUOTE.exec(text)) {
      if (match[0] === '"') return match.index + 1;
    }
  }
  return endOfMatch(COMMENT_OR_ATOM, text, start);
}

export const tlisp: Dialect = {
  grammar,
  tokenKinds: [ATOM, STRING, COMMENT],
  looksFarAhead: true,
  forms: [LIST],
  skipToken,
  recoverForm: () => LIST,
  fit: () => undefined,
};
