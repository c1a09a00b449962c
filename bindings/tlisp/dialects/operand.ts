import type { TokenKind } from "./lexer.ts";

/** Follows the one term that an annotation or a datum comment takes: the `(a b)` of `#;(a b)`. */
export class Operand {
  /** In `#; #; a b`, the inner comment takes `a`, so the outer one needs one term more. */
  #termsNeeded = 1;
  #depth = 0;

  /** Whether the next token is still part of the term. */
  takes(kind: TokenKind): boolean {
    if (this.#termsNeeded === 0 || (kind === "closer" && this.#depth === 0)) return false;
    if (kind === "opener") this.#depth++;
    else if (kind === "closer") this.#depth--;
    if (this.#depth > 0 || kind === "prefix" || kind === "comment") return true;
    this.#termsNeeded += kind === "annotation" || kind === "datum_comment" ? 1 : -1;
    return true;
  }
}
