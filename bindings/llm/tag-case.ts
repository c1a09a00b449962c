// With `tagCase: "any"`, a lower-case tag follows the rules of a capitalised one, unless it is HTML or only mentioned.

import { expectOneOf } from "../core/arguments.ts";
import type { TagCase } from "./types.ts";

/** The grammar's scanner has the same idea of a capital. */
const CAPITAL = /^\p{Changes_When_Lowercased}/u;
const START_OF_NAME = /(<\/?[ \t]*)(\p{L})/gu;

export const readTagCase = (tagCase: unknown): TagCase =>
  expectOneOf("tagCase", tagCase ?? "capital", ["capital", "any"]);

export const isCapitalised = (name: string): boolean => CAPITAL.test(name);

/**
 * The text to give the grammar, which knows only capitalised sections. For "any", each name is made to start with a
 * capital. No offset moves, so names and content are still cut from the real text.
 */
export function textForGrammar(text: string, tagCase: TagCase): string {
  if (tagCase === "capital") return text;
  return text.replace(START_OF_NAME, (_, bracket: string, letter: string) => bracket + "X".repeat(letter.length));
}
