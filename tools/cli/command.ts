import type { Readable } from "node:stream";
import { type ParseArgsConfig, parseArgs } from "node:util";
import type { Output } from "./output.ts";

export const Exit = { ok: 0, faultsInInput: 1, cannotRun: 2 } as const;
export type ExitCode = (typeof Exit)[keyof typeof Exit];

export interface Io {
  stdin: Readable;
  stdout: Output;
  stderr: Output;
  /** Is told the size of each input, before that is parsed. */
  onInput(bytes: number): void;
}

/** What each module in commands/ exports. */
export interface Command {
  /** Printed by `--help`, starting with the usage line. */
  help: string;
  run(args: string[], io: Io): Promise<ExitCode>;
}

/** Stops a command with a message and exit code 2. */
export class CommandError extends Error {}

/** A `CommandError` that also points to `--help`. */
export class UsageError extends CommandError {}

/** Whether an error is told in one line. A `RangeError` is the library or the engine refusing a text for its size. */
export const isExpected = (error: unknown): error is Error =>
  error instanceof CommandError || error instanceof RangeError;

/** `advice` says what to do instead of a flag that the command lacks, but that people who know other tools will try. */
export function parseArguments<const Options extends ParseArgsConfig["options"]>(
  args: string[],
  options: Options,
  advice: Record<string, string> = {},
): ReturnType<typeof parseArgs<{ args: string[]; options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    // Node's first sentence names the option; the rest is advice about "--" that rarely applies.
    const problem = (error as Error).message.split(/\.\s/)[0];
    const instead = Object.entries(advice).find(([flag]) => problem.endsWith(`'${flag}'`))?.[1];
    throw new UsageError(instead ? `${problem}. ${instead}` : `${problem}.`);
  }
}

export function expectChoice<Choice extends string>(flag: string, value: string, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new UsageError(`${flag} must be one of ${choices.join(", ")}, not "${value}".`);
}

export function expectAtMostOne(values: Record<string, unknown>, ...flags: string[]): void {
  const given = flags.filter((flag) => values[flag]).map((flag) => `--${flag}`);
  if (given.length > 1) throw new UsageError(`${given.join(" and ")} cannot be used together.`);
}

export function worstOf(a: ExitCode, b: ExitCode): ExitCode {
  return a > b ? a : b;
}
