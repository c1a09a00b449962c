// From command-line arguments to decoded texts, each with its format.

import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { type DecodedText, decodeText, EncodingError } from "../../bindings/core/decode.ts";
import { DEFAULT_LANGUAGE, LANGUAGES, languageNamed, languageOfFile } from "../languages/index.ts";
import type { Language, LanguageSupport } from "../languages/language.ts";
import { CommandError, Exit, type ExitCode, expectChoice, type Io, UsageError, worstOf } from "./command.ts";

export const STANDARD_INPUT = "-";

export interface Input extends DecodedText {
  /** As given, or `-`. */
  path: string;
  /** For messages. */
  name: string;
  language: Language;
  support: LanguageSupport;
}

const LANGUAGE_NAMES = LANGUAGES.map(({ name }) => name);

export const LANG_HELP = `  --lang NAME           ${LANGUAGE_NAMES.join(", ")} (default: by extension, else dsel)`;

/** The value of `--lang`, if it was given. */
export function chosenLanguage(name: string | undefined): Language | undefined {
  return name === undefined ? undefined : languageNamed(expectChoice("--lang", name, LANGUAGE_NAMES));
}

export function expectOnePath(paths: readonly string[]): string {
  if (paths.length === 1) return paths[0];
  throw new UsageError(paths.length === 0 ? 'Name a file, or "-" for standard input.' : "Name only one file.");
}

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder; name a file in it",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** Turns a failure of the file system or of decoding into a message that names the file. */
export function fileError(action: "read" | "write", name: string, error: unknown): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  if (error instanceof EncodingError) return new CommandError(`${name}: ${message}`);
  return code ? new CommandError(`Cannot ${action} ${name}: ${FILE_PROBLEMS[code] ?? message}.`) : error;
}

export async function readInput(path: string, io: Io, chosen?: Language): Promise<Input> {
  const name = path === STANDARD_INPUT ? "<stdin>" : path;
  const language = chosen ?? languageOfFile(path) ?? DEFAULT_LANGUAGE;
  const support = await language.load();
  try {
    const bytes = path === STANDARD_INPUT ? await buffer(io.stdin) : await readFile(path);
    return { ...(support.decode ?? decodeText)(bytes), path, name, language, support };
  } catch (error) {
    throw fileError("read", name, error);
  }
}

export interface InputChoice {
  /** Read every file as this. */
  language?: Language;
  /** The formats to look for in folders. Default: `language`, or all. */
  searchFor?: readonly Language[];
}

/** Runs `use` on each file, and on those in each folder. One that fails is reported, and the rest are still done. */
export async function forEachInput(
  paths: readonly string[],
  io: Io,
  { language, searchFor = language ? [language] : LANGUAGES }: InputChoice,
  use: (input: Input, isOnlyInput: boolean) => Promise<ExitCode>,
): Promise<ExitCode> {
  if (paths.length === 0) throw new UsageError('Name a file, a folder, or "-" for standard input.');
  let exit: ExitCode = Exit.ok;
  const attempt = async (work: () => Promise<unknown>): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof CommandError) || error instanceof UsageError) throw error;
      await io.stderr.writeError(error.message);
      exit = Exit.cannotRun;
    }
  };

  const files = new Set<string>();
  for (const path of paths) {
    await attempt(async () => {
      for (const file of await expand(path, searchFor)) files.add(file);
    });
  }
  for (const file of files) {
    await attempt(async () => {
      const outcome = await use(await readInput(file, io, language), files.size === 1);
      exit = worstOf(exit, outcome);
    });
  }
  return exit;
}

async function expand(path: string, searchFor: readonly Language[]): Promise<string[]> {
  if (path === STANDARD_INPUT) return [path];
  const files: string[] = [];
  try {
    if (!(await stat(path)).isDirectory()) return [path];
    await collectFiles(path, searchFor, files);
  } catch (error) {
    throw fileError("read", (error as NodeJS.ErrnoException).path ?? path, error);
  }
  if (files.length > 0) return files.sort();
  throw new CommandError(
    `There are no ${searchFor.flatMap(({ extensions }) => extensions).join(", ")} files in ${path}.`,
  );
}

/** Skips hidden entries and node_modules, and does not follow links to folders. */
async function collectFiles(folder: string, searchFor: readonly Language[], files: string[]): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    const path = join(folder, entry.name);
    if (entry.isDirectory()) await collectFiles(path, searchFor, files);
    else if (searchFor.some((language) => language === languageOfFile(path))) files.push(path);
  }
}
