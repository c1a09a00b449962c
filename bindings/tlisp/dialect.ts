import { type Dialect, type TokenKind, whenLast } from "../sexp/dialect.ts";
import { type Form, Mark } from "../sexp/syntax.ts";
import { queries, wasm } from "../wasm/generated/tlisp.ts";
import { Grammar } from "../wasm/grammar.ts";

export const grammar = new Grammar("tree-sitter-dsel/tlisp", { wasm, queries });

const ATOM: TokenKind = {
  name: "atom",
  marks: Mark.term,
  // An atom starts with a quote only because no closing one has been seen yet.
  mayChange: (sequel, text, start) => sequel === "nothing" || text[start] === '"',
};
const STRING: TokenKind = { name: "string", marks: Mark.term, mayChange: () => false };
export const COMMENT: TokenKind = { name: "comment", marks: 0, mayChange: whenLast };

const LIST: Form = { kind: { name: "list", marks: Mark.term }, isLabelled: false, isFaulty: false };

export const tlisp: Dialect = {
  grammar,
  tokenKinds: [ATOM, STRING, COMMENT],
  looksFarAhead: true,
  forms: [LIST],
  recoverForm: () => LIST,
  fit: () => undefined,
};
