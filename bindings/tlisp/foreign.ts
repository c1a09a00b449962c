// Other Lisps have syntax that hides a parenthesis, a quote or a semicolon. Read as plain tLisp, a valid file of theirs
// seems unbalanced, and a repair would break it.

import { rangeInDoubt } from "../sexp/recover.ts";
import { plainRepairs } from "../sexp/repair.ts";
import type { Run } from "../sexp/syntax.ts";
import { forEachToken } from "../sexp/traverse.ts";

// Each pattern is tried on an atom together with the character after it.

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

/** WAT's `(; ;)` and Janet's `;splice` look like comments that start with no space. */
const TIGHT_COMMENT = /^;[^;\s]|;\)/;

/** The offset of such syntax, if there is any where it could be the cause of the text's imbalance. */
export function findForeignSyntax(tree: Run, text: string): number | undefined {
  const range = rangeInDoubt(plainRepairs(tree, Infinity));
  let found: number | undefined;
  let firstComment: number | undefined;
  let commentedOut = 0;
  const visit = ({ kind, width }: { kind: { name: string }; width: number }, start: number): void => {
    if (found !== undefined) return;
    const isInRange = start >= range.start;
    const spelling = text.slice(start, start + width + 1);
    if (kind.name === "atom") {
      // In a Tree-sitter query, `(a)?)` ends with a quantifier.
      const isQuantifier = spelling[0] === "?" && text[start - 1] === ")";
      const mayHide = isInRange && !isQuantifier && HIDES_PARENTHESIS.some((pattern) => pattern.test(spelling));
      if (mayHide || (spelling[0] !== '"' && HIDES_QUOTE.test(spelling))) found = start;
    } else if (kind.name === "comment" && isInRange && TIGHT_COMMENT.test(spelling)) {
      const surplus = spelling.split("(").length - spelling.split(")").length;
      if (surplus !== 0) firstComment ??= start;
      commentedOut += surplus;
    }
  };
  forEachToken(tree, visit, { start: 0, end: range.end });
  return found ?? (commentedOut === 0 ? undefined : firstComment);
}
