// What is offered for a fault in a Lisp dialect when two repairs fit nearly equally well.

import type { Fix, TextEdit } from "../../bindings/core/diagnostic.ts";
import type { OpenDocument } from "./document.ts";

/**
 * `fix`, and then the other ways to repair the same fault. Each candidate repairs the whole text, and `fix` is a part of
 * the first. A choice leaves out the edits that belong to other faults, so that picking it settles only this one.
 */
export function listChoices(document: OpenDocument, fix: Fix, [best, ...rivals]: readonly Fix[]): Fix[] {
  const forOtherFaults = without(best?.edits ?? [], fix.edits);
  const others = rivals
    .map(({ edits }) => without(edits, forOtherFaults))
    .filter((edits) => edits.length > 0 && without(fix.edits, edits).length > 0);
  const distinct = new Map([fix.edits, ...others].map((edits) => [JSON.stringify(edits), edits]));
  return [...distinct.values()].map((edits) => ({ title: describe(document, edits), edits }));
}

/** Two lists may end at one place, so each of `taken` removes only one edit. */
function without(edits: readonly TextEdit[], taken: readonly TextEdit[]): TextEdit[] {
  const counts = new Map<string, number>();
  const add = ({ start, end, text }: TextEdit, step: number): number => {
    const key = `${start} ${end} ${text}`;
    const count = (counts.get(key) ?? 0) + step;
    counts.set(key, count);
    return count;
  };
  for (const edit of taken) add(edit, 1);
  return edits.filter((edit) => add(edit, -1) < 0);
}

/** The last two words before an edit tell it from another on the same line. */
const LAST_WORDS = /(\S{1,16}[ \t]+)?\S{1,16}(?=[ \t]*$)/u;
const CONTEXT_LENGTH = 80;

/** The choices often differ only in where a bracket goes, so a title says where. */
function describe(document: OpenDocument, edits: readonly TextEdit[]): string {
  const steps = edits.map(({ start, end, text }) => {
    const { line, character } = document.positionAt(start);
    const words = LAST_WORDS.exec(document.text.slice(start - Math.min(character, CONTEXT_LENGTH), start))?.[0];
    const place = words ? `after "${words}" on line ${line + 1}` : `at the start of line ${line + 1}`;
    if (start === end) return `insert "${text}" ${place}`;
    const old = document.text.slice(start, end);
    // A bracket that alone parts two words is replaced by a space.
    return text.trim() === "" ? `remove "${old}" ${place}` : `change "${old}" to "${text}" ${place}`;
  });
  return steps.join(", and ").replace(/^./, (first) => first.toUpperCase());
}
