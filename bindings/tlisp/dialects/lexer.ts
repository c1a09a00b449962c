// A dialect's text as a flat list of tokens, lexed by Tree-sitter one window at a time.

import { doubled } from "../../core/arrays.ts";
import { describeTooLarge, MEGABYTE, type MemoryOptions, resolveMaxMemory } from "../../core/memory.ts";
import { lastIndexAtMost } from "../../core/position.ts";
import { CLOSERS, OPENERS, type Pair } from "../../sexp/brackets.ts";
import { WINDOW_LENGTH } from "../../sexp/reader.ts";
import { queries, wasm } from "../../wasm/generated/lisp.ts";
import { Grammar } from "../../wasm/grammar.ts";
import type { DialectName, LispName } from "./names.ts";

export const lispGrammar = new Grammar("tree-sitter-dsel/tlisp", { wasm, queries });

/** The grammar's node types. grammars/lisp/dialects.js says what each one is. */
export const KINDS = [
  "opener",
  "closer",
  "atom",
  "string",
  "prefix",
  "annotation",
  "datum_comment",
  "comment",
  "unclosed_string",
  "unclosed_comment",
] as const;

export type TokenKind = (typeof KINDS)[number];

/** Tokens that end this near the end of a window are lexed again, since what follows could change them. */
const UNSETTLED_LENGTH = 512;

const PAIR_BY_CODE = Int8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return Math.max(OPENERS.indexOf(character), CLOSERS.indexOf(character));
});

export class Tokens {
  readonly text: string;
  count = 0;
  #kinds: Int32Array = new Int32Array(256);
  #starts: Int32Array = new Int32Array(256);
  #ends: Int32Array = new Int32Array(256);

  constructor(text: string) {
    this.text = text;
  }

  kind(index: number): TokenKind {
    return KINDS[this.#kinds[index]];
  }

  start(index: number): number {
    return this.#starts[index];
  }

  end(index: number): number {
    return this.#ends[index];
  }

  spelling(index: number): string {
    return this.text.slice(this.start(index), this.end(index));
  }

  /** The offset of an opener's or closer's bracket, which comes after any tag, as in `#u8(`. */
  bracketAt(index: number): number {
    return this.end(index) - 1;
  }

  pair(index: number): Pair {
    return PAIR_BY_CODE[this.text.charCodeAt(this.bracketAt(index))];
  }

  /** The last token that starts at or before `offset`, or else the first. */
  indexAt(offset: number): number {
    return lastIndexAtMost(this.#starts.subarray(0, this.count), offset);
  }

  push(kindIndex: number, start: number, end: number): void {
    const at = this.count++;
    if (at === this.#kinds.length) {
      [this.#kinds, this.#starts, this.#ends] = [this.#kinds, this.#starts, this.#ends].map(doubled);
    }
    this.#kinds[at] = kindIndex;
    this.#starts[at] = start;
    this.#ends[at] = end;
  }
}

/** The grammar gives a run of closers as one node. Each of them becomes a token. */
const CLOSER = KINDS.indexOf("closer");

let kindsByType: number[] | undefined;

/** For a function that keeps `bytesPerToken` of each token, and has no diagnostics to refuse a text with. */
export function lexWithin(text: string, dialect: LispName, bytesPerToken: number, options?: MemoryOptions): Tokens {
  const maxMemory = resolveMaxMemory(options);
  const most = (maxMemory * MEGABYTE) / bytesPerToken;
  const tokens = lex(text, dialect, most);
  if (tokens.count > most) throw new RangeError(describeTooLarge(maxMemory));
  return tokens;
}

/** It stops soon after it has found more than `most` tokens. */
export function lex(text: string, dialect: DialectName, most = Infinity): Tokens {
  kindsByType ??= Array.from(lispGrammar.language.types, (name) => KINDS.indexOf(name as TokenKind));
  const header = `${dialect}:\n`;
  const tokens = new Tokens(text);
  for (let position = 0, length = WINDOW_LENGTH; position < text.length && !(tokens.count > most); ) {
    const end = Math.min(position + length, text.length);
    const settledEnd = end === text.length ? end : end - UNSETTLED_LENGTH;
    const leaves = lispGrammar.readLeaves(header + text.slice(position, end));
    const shift = position - header.length;
    let index = 0;
    for (; index < leaves.count && leaves.end(index) + shift <= settledEnd; index++) {
      const kind = kindsByType[leaves.type(index)];
      const [from, to] = [leaves.start(index) + shift, leaves.end(index) + shift];
      if (kind !== CLOSER) tokens.push(kind, from, to);
      else for (let at = from; at < to; at++) tokens.push(kind, at, at + 1);
    }
    const next = index < leaves.count ? leaves.start(index) + shift : end;
    // Growing the window for a long token keeps the work on it linear.
    length = Math.max(WINDOW_LENGTH, 4 * (end - next));
    position = next;
  }
  return tokens;
}
