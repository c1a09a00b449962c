// Pairs a dialect's brackets without looking at the layout.

import { byCulprit, type Repair } from "../../sexp/brackets.ts";
import type { RecoveryOptions } from "../../sexp/options.ts";
import type { Tokens } from "./lexer.ts";

export interface Pairing {
  /** In order of culprit. There are none if the text is balanced. */
  repairs: Repair[];
  /** The opener that passes `maxDepth`, if one does. Nothing after it is paired. */
  tooDeepAt: number | undefined;
}

/**
 * The plain rule. A closer ends the innermost list of its kind, and with it any lists inside that. If none of its kind
 * is open, it is dropped. Lists that are still open end with the last token.
 */
export function pairPlainly(tokens: Tokens, { maxDepth, maxRecoveries }: RecoveryOptions): Pairing {
  const repairs: Repair[] = [];
  const openers: number[] = [];
  const openOfPair = [0, 0, 0];
  let previousEnd = 0;
  const pop = (): number => {
    const opener = openers.pop() as number;
    openOfPair[tokens.pair(opener)]--;
    return opener;
  };
  const insertCloser = (opener: number): void => {
    const culprit = tokens.bracketAt(opener);
    repairs.push({ action: "insert", pair: tokens.pair(opener), offset: previousEnd, culprit });
  };

  for (let at = 0; at < tokens.count && repairs.length <= maxRecoveries; at++) {
    const kind = tokens.kind(at);
    if (kind === "opener") {
      if (openers.push(at) > maxDepth) return { repairs, tooDeepAt: tokens.bracketAt(at) };
      openOfPair[tokens.pair(at)]++;
    } else if (kind === "closer") {
      const pair = tokens.pair(at);
      const offset = tokens.start(at);
      if (openOfPair[pair] === 0) repairs.push({ action: "drop", pair, offset, culprit: offset });
      else for (let opener = pop(); tokens.pair(opener) !== pair; opener = pop()) insertCloser(opener);
    }
    if (kind !== "comment") previousEnd = tokens.end(at);
  }
  while (openers.length > 0) insertCloser(pop());
  return { repairs: repairs.sort(byCulprit), tooDeepAt: undefined };
}
