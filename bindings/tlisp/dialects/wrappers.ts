// Forms that wrap a file's definitions, which by custom still start at the margin.

import { mix } from "./counts.ts";
import { type Item, wordOf } from "./items.ts";

const words = (...names: string[]): Set<number> => new Set(names.map(wordOf));

const AFTER_NAMES = words("progn", "begin", "locally", "comment", "module", "eval-and-compile", "eval-when-compile");
const AFTER_LIST = words("eval-when", "macrolet", "symbol-macrolet", "library", "define-library", "pddl define");

const DEFINE = wordOf("define");
const PDDL_DEFINE = wordOf("pddl define");
const PDDL_SUBJECTS = new Set(["domain", "problem"].map((name) => mix(wordOf(name), 0)));

/** As in `(module name language`. */
const MOST_NAMES = 3;

/** PDDL's `(define (domain d)` wraps a file and Scheme's `define` does not, so its second item gives it another head. */
export function refineHead(head: number, second: Item): number {
  return head === DEFINE && PDDL_SUBJECTS.has(second.word) ? PDDL_DEFINE : head;
}

export const isWrapper = (head: number): boolean => AFTER_NAMES.has(head) || AFTER_LIST.has(head);

/** Whether a list of `count` items is a wrapper that has nothing in it yet. Nobody closes one there. */
export function isEmptyWrapper(head: number, count: number, endsInList: boolean): boolean {
  return endsInList ? count === 2 && AFTER_LIST.has(head) : count <= MOST_NAMES && AFTER_NAMES.has(head);
}
