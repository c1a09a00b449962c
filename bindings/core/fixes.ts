import { expectArray, expectRange, expectString } from "./arguments.ts";
import type { Fix, TextEdit } from "./diagnostic.ts";
import type { Span } from "./position.ts";

/** Applies edits that do not overlap. Insertions at one offset land in the order given. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let copiedTo = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copiedTo, edit.start) + edit.text;
    copiedTo = edit.end;
  }
  return result + text.slice(copiedTo);
}

/**
 * Applies each diagnostic's fix to the text that it was reported for. A fix that overlaps an earlier one is left out
 * whole; parse the result again to get it back. A format's `repair` does that for you, and checks the outcome.
 *
 * @example
 * const text = "(square -> rectangle)";
 * applyFixes(text, parse(text).diagnostics); // "(-> square rectangle)"
 */
export function applyFixes(text: string, diagnostics: readonly { fix?: Fix; span?: Span }[]): string {
  expectString("text", text);
  expectArray("diagnostics", diagnostics);
  // Two slots per character: the gap before it, then the character. An insertion claims no slot but needs its gap.
  const replaced = new Uint8Array(2 * text.length + 1);
  const insertedAt = new Uint8Array(text.length + 1);
  const collides = ({ start, end }: TextEdit): boolean =>
    start === end
      ? replaced[2 * start] === 1
      : replaced.subarray(2 * start + 1, 2 * end).includes(1) || insertedAt.subarray(start + 1, end).includes(1);

  const accepted: { edits: TextEdit[]; offset: number }[] = [];
  for (const { fix, span } of diagnostics) {
    if (!fix) continue;
    for (const { start, end } of fix.edits) expectRange("A fix's edit", start, end, text.length);
    if (fix.edits.some(collides)) continue;
    for (const { start, end } of fix.edits) {
      if (start === end) insertedAt[start] = 1;
      else replaced.fill(1, 2 * start + 1, 2 * end);
    }
    accepted.push({ edits: fix.edits, offset: span?.start?.offset ?? 0 });
  }
  // A fault later in the text lies deeper in the nesting, so what it inserts at a shared offset must come first.
  accepted.reverse().sort((a, b) => b.offset - a.offset);
  return applyEdits(
    text,
    accepted.flatMap(({ edits }) => edits),
  );
}
