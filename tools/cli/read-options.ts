// The flags that `parse` and `check` share.

import type { ReadOptions } from "../languages/language.ts";
import { expectChoice, UsageError } from "./command.ts";
import { type Input, LANG_HELP } from "./inputs.ts";

export const READ_FLAGS = {
  lang: { type: "string" },
  mode: { type: "string" },
  recover: { type: "string" },
  "max-recoveries": { type: "string" },
  "max-depth": { type: "string" },
  "max-length": { type: "string" },
  strict: { type: "boolean" },
} as const;

export const READ_HELP = `${LANG_HELP}
  --recover HOW         For unbalanced parentheses: end (default) closes lists at the end of the text,
                        layout goes by indentation and arity, off stops at the first
  --max-recoveries N    How many parentheses to repair before stopping (default for DSEL: 50)
  --max-depth N         How deeply the text may nest
  --max-length N        How many characters long DSEL, tLisp or .llm may be
  --mode MODE           For XML: strict, permissive or luciform-permissive (default)`;

const RECOVERIES = { end: true, layout: "layout", off: false } as const;

type ReadFlags = Partial<Record<Exclude<keyof typeof READ_FLAGS, "strict">, string>>;

export function readOptions(flags: ReadFlags, { support: { modes }, encoding, byteOrderMark }: Input): ReadOptions {
  const limit = (flag: keyof ReadFlags): number | undefined => {
    const value = flags[flag];
    if (value === undefined) return undefined;
    if (!/^\d+$/.test(value)) throw new UsageError(`--${flag} takes a whole number, not "${value}".`);
    return Number(value);
  };
  return {
    recoverParentheses: RECOVERIES[expectChoice("--recover", flags.recover ?? "end", ["end", "layout", "off"])],
    maxRecoveries: limit("max-recoveries"),
    maxDepth: limit("max-depth"),
    maxLength: limit("max-length"),
    mode: flags.mode === undefined || !modes ? undefined : expectChoice("--mode", flags.mode, modes),
    file: { encoding, byteOrderMark },
  };
}
