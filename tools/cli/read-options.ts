// The flags that say how a text is read.

import { type ReadOptions, TAG_CASES } from "../languages/language.ts";
import { expectChoice, UsageError } from "./command.ts";
import { type Input, LANG_HELP } from "./inputs.ts";

/** For every command that takes any format. */
export const LANG_FLAGS = {
  lang: { type: "string" },
  "tag-case": { type: "string" },
  "max-memory": { type: "string" },
} as const;

export const TAG_CASE_HELP =
  "  --tag-case CASE       For .llm: capital (default), or any to read <instructions> as a tag too";

export const MAX_MEMORY_HELP =
  "  --max-memory MB       How much memory reading the text may take (maxMemory in messages)";

export const LIMIT_FLAGS = {
  "max-depth": { type: "string" },
  "max-length": { type: "string" },
  "max-memory": { type: "string" },
} as const;

export const LIMIT_HELP = `  --max-depth N         How deeply the text may nest (maxDepth in messages)
  --max-length N        How many characters long the text may be, unless it is XML (maxLength in messages)
${MAX_MEMORY_HELP}`;

/** For `parse`, `check`, `fix` and `draw`. */
export const FORMAT_FLAGS = { ...LANG_FLAGS, ...LIMIT_FLAGS } as const;

export const FORMAT_HELP = `${LANG_HELP}
${TAG_CASE_HELP}
${LIMIT_HELP}`;

/** For `parse` and `check`. */
export const READ_FLAGS = {
  ...FORMAT_FLAGS,
  mode: { type: "string" },
  recover: { type: "string" },
  "max-recoveries": { type: "string" },
  strict: { type: "boolean" },
} as const;

export const READ_HELP = `${FORMAT_HELP}
  --recover HOW         For unbalanced brackets: end closes lists at the end of the text, layout goes by
                        indentation, off stops at the first (default: layout for a Lisp dialect, else end)
  --max-recoveries N    How many brackets to repair before stopping (default for DSEL: 50)
  --mode MODE           For XML: strict, permissive or luciform-permissive (default)`;

const RECOVERIES = { end: true, layout: "layout", off: false } as const;

type ValueFlag = Exclude<keyof typeof READ_FLAGS, "strict">;
export type ReadFlags = Partial<Record<ValueFlag, string>> & { nesting?: boolean };

/** Has only the options that were given, so that each format keeps its own defaults. */
export function readOptions(flags: ReadFlags, { support: { modes }, encoding, byteOrderMark }: Input): ReadOptions {
  const limit = (flag: ValueFlag): number | undefined => {
    const value = flags[flag];
    if (value === undefined) return undefined;
    if (!/^\d+$/.test(value)) throw new UsageError(`--${flag} takes a whole number, not "${value}".`);
    return Number(value);
  };
  const choice = <Choice extends string>(flag: ValueFlag, choices: readonly Choice[]): Choice | undefined => {
    const value = flags[flag];
    return value === undefined ? undefined : expectChoice(`--${flag}`, value, choices);
  };
  const recover = choice("recover", ["end", "layout", "off"]);
  const options: ReadOptions = {
    recoverParentheses: recover && RECOVERIES[recover],
    maxRecoveries: limit("max-recoveries"),
    maxDepth: limit("max-depth"),
    maxLength: limit("max-length"),
    maxMemory: limit("max-memory"),
    mode: modes && choice("mode", modes),
    tagCase: choice("tag-case", TAG_CASES),
    nesting: flags.nesting,
    file: { encoding, byteOrderMark },
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
