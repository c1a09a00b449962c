import type { Grammar } from "../wasm/grammar.ts";
import type { Children, Form, Kind } from "./syntax.ts";

/** What follows a token in the part of the text that has been lexed. */
export type Sequel = "nothing" | "space" | "token";

export interface TokenKind extends Kind {
  /** Marks that depend on the spelling, for the token from `start` to `end` in `text`. */
  readonly marksFor?: (text: string, start: number, end: number) => number;
  /** Whether text that has not been seen yet could change the token that starts at `start` in `text`. */
  readonly mayChange: (sequel: Sequel, text: string, start: number) => boolean;
}

/** How a list's number of terms compares with what its head allows. */
export type Fit = "short" | "right" | "over";

/** All that the shared reader, recovery and repair need to know about a parenthesised language. */
export interface Dialect {
  readonly grammar: Grammar;
  readonly tokenKinds: readonly TokenKind[];
  /** Whether a token may change even after others have followed it. */
  readonly looksFarAhead: boolean;
  /** The forms of the grammar's list nodes when they hold no error, each one without a label before the one with. */
  readonly forms: readonly Form[];
  /** Where the token that starts at `start` ends. This is for weighing a text, and never decides how one is read. */
  skipToken(text: string, start: number): number;
  /** The form of a list that Tree-sitter did not accept, or did not see whole. */
  recoverForm(children: Children): Form;
  /** Judges a list of `count` terms by the kinds of its first two. Undefined if any count would do. */
  fit(head: Kind | undefined, second: Kind | undefined, count: number): Fit | undefined;
}

/** The `mayChange` of a token that any delimiter ends. */
export const whenLast = (sequel: Sequel): boolean => sequel === "nothing";

/** Where the match of a sticky `pattern` at `start` ends. It must match there. */
export function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}
