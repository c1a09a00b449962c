// The flags that `parse` and `check` share.

import type { ReadOptions } from "../languages/language.ts";
import { expectChoice, UsageError } from "./command.ts";
import { type Input, LANG_HELP } from "./inputs.ts";

export const READ_FLAGS = {
  lang: { type: "string" },
  mode: { type: "string" },
  recover: { type: "string" },
  "max-recoveries": { type: "string" },
  strict: { type: "boolean" },
} as const;

export const READ_HELP = `${LANG_HELP}
  --recover HOW         For unbalanced parentheses: end (default) closes lists at the end of the text,
                        layout goes by indentation and arity, off stops at the first
  --max-recoveries N    How many parentheses to repair before stopping (default for DSEL: 50)
  --mode MODE           For XML: strict, permissive or luciform-permissive (default)`;

const RECOVERIES = { end: true, layout: "layout", off: false } as const;

export interface ReadFlags {
  mode?: string;
  recover?: string;
  "max-recoveries"?: string;
}

export function readOptions({ mode, recover = "end", "max-recoveries": limit }: ReadFlags, input: Input): ReadOptions {
  const { modes } = input.support;
  if (limit !== undefined && !/^\d+$/.test(limit))
    throw new UsageError(`--max-recoveries takes a whole number, not "${limit}".`);
  return {
    recoverParentheses: RECOVERIES[expectChoice("--recover", recover, ["end", "layout", "off"])],
    maxRecoveries: limit === undefined ? undefined : Number(limit),
    mode: mode === undefined || !modes ? undefined : expectChoice("--mode", mode, modes),
  };
}
