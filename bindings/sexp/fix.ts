// Turns bracket repairs into edits of the text.

import type { Fix, TextEdit } from "../core/diagnostic.ts";
import type { TextSource } from "../core/position.ts";
import { CLOSERS, inTextOrder, OPENERS, type Repair } from "./brackets.ts";

/**
 * `source` is left out where the text after a closer may not have arrived. `brackets` are all those of the language.
 */
export function fixFor(repairs: readonly Repair[], source: TextSource | undefined, brackets = "()"): Fix {
  const toEdit = ({ action, pair, offset }: Repair): TextEdit => {
    if (action === "insert") return { start: offset, end: offset, text: CLOSERS[pair] };
    if (action === "open") return { start: offset, end: offset, text: OPENERS[pair] };
    if (action === "replace") return { start: offset, end: offset + 1, text: CLOSERS[pair] };
    return { start: offset, end: offset + 1, text: !source || separatesTokens(source, offset, brackets) ? " " : "" };
  };
  const all = `Rebalance the ${brackets === "()" ? "parentheses" : "brackets"}`;
  return { title: repairs.length > 1 ? all : titleOf(repairs[0]), edits: repairs.toSorted(inTextOrder).map(toEdit) };
}

function titleOf({ action, pair }: Repair): string {
  if (action === "insert") return `Insert the missing "${CLOSERS[pair]}"`;
  if (action === "open") return `Insert the missing "${OPENERS[pair]}"`;
  return action === "drop" ? `Remove the surplus "${CLOSERS[pair]}"` : `Change it to "${CLOSERS[pair]}"`;
}

/** Whether taking out the closer at `offset` could join two tokens, as in "a)b". */
function separatesTokens(source: TextSource, offset: number, brackets: string): boolean {
  const before = source.slice(Math.max(0, offset - 2), offset);
  const after = source.slice(offset + 1, Math.min(offset + 2, source.length));
  if (after.trim() === "" || brackets.includes(after)) return false;
  // A backslash can make a letter of a space or a "(". In WAT, "(;" would open a comment.
  return /(\\.|[^\s(])$/s.test(before) || (before.endsWith("(") && after === ";");
}
