// Other Lisps have syntax that hides a parenthesis, a quote or a semicolon. Read as plain tLisp, a valid file of theirs
// seems unbalanced, and a repair would break it.

import { once } from "../core/lazy.ts";
import type { OffsetRange } from "../core/position.ts";
import type { Tokens } from "./dialects/lexer.ts";

// Each pattern is tried on an atom together with the character after it.

/** No pattern below matches without one of these, so most atoms need only this test. */
const SUSPECT_CHARACTER = /["#@\\?|`]/;

/** After one of these, every string may be misread: `?\"`, `#"a b"`, and a quote in `#| |#` or `@text{ }`. */
const HIDES_QUOTE = /.".|^#[|!<]|@\S*\{/s;

const HIDES_PARENTHESIS = [
  // Characters and escapes: `#\(`, `\)`, `?(`.
  /\\[();]$|(^|['`,[])\?(\\.-|\\\^)*[();]$/,
  // The ends of block comments, and datum comments.
  /[|!]#|#;$/,
  // Half of a symbol between bars.
  /^[^|]*\|([^|]*\|[^|]*\|)*[^|]*$/,
  // Janet's comments and long strings.
  /^#+[^#(]$|``|[^`'[,]`.?$|^`[\s)]/s,
];

/** Janet's `;splice` looks like a comment that starts with no space. */
const TIGHT_COMMENT = /^;[^;\s]/;

/** The offset of such syntax, if there is any where it could be the cause of a fault in `range`. */
export function findForeignSyntax(tokens: Tokens, range: OffsetRange): number | undefined {
  const { text } = tokens;
  let firstComment: number | undefined;
  let commentedOut = 0;
  const hasBlockComments = text.includes("(;");
  const hasVectors = once(() => hasAtomWith(tokens, "["));
  for (let at = 0; at < tokens.count && tokens.start(at) < range.end; at++) {
    const kind = tokens.kind(at);
    if (kind !== "atom" && kind !== "comment") continue;
    const start = tokens.start(at);
    const isInRange = start >= range.start;
    const spelling = text.slice(start, tokens.end(at) + 1);
    if (kind === "atom" && SUSPECT_CHARACTER.test(spelling)) {
      // In a Tree-sitter query, `(a)?)` ends with a quantifier.
      const isQuantifier = spelling[0] === "?" && text[start - 1] === ")";
      const mayHide = isInRange && !isQuantifier && HIDES_PARENTHESIS.some((pattern) => pattern.test(spelling));
      if (mayHide || HIDES_QUOTE.test(spelling)) return start;
    } else if (kind === "comment" && isInRange && mayHoldCode(tokens, at, hasBlockComments, hasVectors)) {
      const surplus = spelling.split("(").length - spelling.split(")").length;
      if (surplus !== 0) firstComment ??= start;
      commentedOut += surplus;
    }
  }
  return commentedOut === 0 ? undefined : firstComment;
}

/** Plain files comment code out with a tight `;` too, but seldom straight after an atom, and they have no vectors. */
function mayHoldCode(tokens: Tokens, comment: number, hasBlockComments: boolean, hasVectors: () => boolean): boolean {
  const { text } = tokens;
  const start = tokens.start(comment);
  // WAT's `(; ;)`, whose end may be on a later line.
  if (text[start - 1] === "(" || (hasBlockComments && tokens.spelling(comment).includes(";)"))) return true;
  if (!TIGHT_COMMENT.test(tokens.spelling(comment))) return false;
  const followsAtom =
    comment > 0 && tokens.kind(comment - 1) === "atom" && /^ ?$/.test(text.slice(tokens.end(comment - 1), start));
  return followsAtom || hasVectors();
}

function hasAtomWith(tokens: Tokens, character: string): boolean {
  for (let at = 0; at < tokens.count; at++) {
    if (tokens.kind(at) === "atom" && tokens.spelling(at).includes(character)) return true;
  }
  return false;
}
