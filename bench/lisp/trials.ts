// Damages real files, and sees whether a repair restores them.

import parinfer from "parinfer";
import { type DialectName, parse, repair, tokenize } from "../../dist/bindings/tlisp/ready.js";
import { randomNumbers } from "../../test/support/s-expressions.ts";
import { groupBy, type LispFile } from "./corpus.ts";
import { DAMAGES, type Pick } from "./damage.ts";

export interface Trial {
  file: LispFile;
  damaged: string;
}

export interface Outcome {
  isRestored: boolean;
  isSure: boolean;
  isReported: boolean;
}

/** A dialect that has no `]` or `}` can have no trial that needs one. */
const ATTEMPTS_PER_TRIAL = 50;

export const isValid = (text: string, dialect: DialectName): boolean =>
  parse(text, { dialect, recoverParentheses: false }).ok;

/** Each trial picks a source and then one of its files, so that a large source counts no more than a small one. */
export function makeTrials(files: readonly LispFile[], title: string, count: number): Trial[] {
  const random = randomNumbers(2026);
  const pick: Pick = (values) => values[Math.floor(random() * values.length)];
  const sources = [...groupBy(files, ({ source }) => source).values()];
  const { damage, balances = false } = DAMAGES[title];
  const trials: Trial[] = [];
  for (let failures = 0; trials.length < count && failures < ATTEMPTS_PER_TRIAL * (trials.length + 1); ) {
    const file = pick(pick(sources) ?? []) as LispFile;
    const { text, dialect } = file;
    const damaged = damage(text, tokenize(text, { dialect }), pick);
    if (damaged !== undefined && isValid(damaged, dialect) === balances && !restores(file, damaged))
      trials.push({ file, damaged });
    else failures++;
  }
  return trials;
}

/** White space is left out of the comparison, since Parinfer may move a closer to another line. */
function restores({ text, dialect }: LispFile, repaired: string): boolean {
  const spell = (it: string): string =>
    tokenize(it, { dialect })
      .map(({ value }) => value)
      .join(" ");
  return repaired === text || spell(repaired) === spell(text);
}

export function tryOurs({ file, damaged }: Trial, nesting: boolean): Outcome {
  const { text, sure, diagnostics } = repair(damaged, { dialect: file.dialect, nesting });
  return { isRestored: restores(file, text), isSure: sure, isReported: diagnostics.length > 0 };
}

export function withParinfer(text: string, dialect: DialectName): string {
  return parinfer.indentMode(text, { commentChars: dialect === "janet" ? "#" : ";" }).text;
}

export const parinferRestores = ({ file, damaged }: Trial): boolean =>
  restores(file, withParinfer(damaged, file.dialect));
