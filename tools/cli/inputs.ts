// From command-line arguments to decoded texts, each with its format.

import { readFileSync, statSync } from "node:fs";
import { type DecodedText, decodeText, detectEncoding } from "../../bindings/core/decode.ts";
import type { Likeness } from "../../bindings/dsel/internal.ts";
import {
  DSEL,
  FORMATS,
  hasExtension,
  LANGUAGES,
  languageNamed,
  languageOfFile,
  onlySharesExtension,
} from "../languages/index.ts";
import type { Language, LanguageSupport } from "../languages/language.ts";
import {
  CommandError,
  Exit,
  type ExitCode,
  expectChoice,
  type Io,
  isExpected,
  UsageError,
  worstOf,
} from "./command.ts";
import { fileError } from "./file-errors.ts";
import { expandWildcards, searchFolder } from "./find-files.ts";

export const STANDARD_INPUT = "-";

export interface Input extends DecodedText {
  /** As given, or `-`. */
  path: string;
  /** For messages. */
  name: string;
  bytes: Uint8Array;
  language: Language;
  support: LanguageSupport;
  /** Set if nothing named the format, so that the text is read as DSEL by default: how much it looks like that. */
  likeness?: Likeness;
}

/** The help for `--lang`, in a command that takes these languages. */
export function langHelp(languages: readonly Language[]): string {
  const names = (isDialect: boolean): string =>
    languages.flatMap((language) => (Boolean(language.isDialect) === isDialect ? language.name : [])).join(", ");
  return `  --lang NAME           ${names(false)} (default: by the file's name or text, else dsel), or a Lisp:
                        ${names(true)}`;
}

export const LANG_HELP = langHelp(LANGUAGES);

/** The value of `--lang`, if it was given. */
export function chosenLanguage(name: string | undefined): Language | undefined {
  const names = LANGUAGES.map((language) => language.name);
  return name === undefined ? undefined : languageNamed(expectChoice("--lang", name, names));
}

export function expectOnePath(given: readonly string[]): string {
  const paths = given.flatMap(expandWildcards);
  if (paths.length === 1) return paths[0];
  throw new UsageError(paths.length === 0 ? 'Name a file, or "-" for standard input.' : "Name only one file.");
}

/** Reads a file, or standard input. If DSEL is only the default and the text does not look like it, says so. */
export async function readInput(path: string, io: Io, chosen?: Language): Promise<Input> {
  const input = await decodeInput(path, await readBytes(path, io), chosen);
  await noteUnlikeDsel(input, io);
  return input;
}

async function noteUnlikeDsel({ name, likeness }: Input, io: Io): Promise<void> {
  if (likeness !== "unlike") return;
  await io.stderr.writeNote(`${name} was read as DSEL, but does not look like it. Name its format with --lang.`);
}

const nameOf = (path: string): string => (path === STANDARD_INPUT ? "<stdin>" : path);

async function readBytes(path: string, io: Io): Promise<Uint8Array> {
  try {
    const bytes = path === STANDARD_INPUT ? Buffer.concat(await io.stdin.toArray()) : readFileSync(path);
    io.onInput(bytes.length);
    return bytes;
  } catch (error) {
    throw fileError("read", nameOf(path), error);
  }
}

/** Any text is valid Markdown, and a page about DSEL is mostly DSEL. */
const MARKDOWN = [".md", ".markdown", ".mdx"];

async function decodeInput(path: string, bytes: Uint8Array, chosen: Language | undefined): Promise<Input> {
  const name = nameOf(path);
  const known = chosen ?? languageOfFile(path, startOf(bytes));
  const language = known ?? DSEL;
  const support = await language.load();
  let input: Input;
  try {
    input = { ...(support.decode ?? decodeText)(bytes), path, name, bytes, language, support };
  } catch (error) {
    throw fileError("read", name, error);
  }
  if (known) return input;
  const { likenessToDsel } = await import("../../bindings/dsel/internal.ts");
  const likeness = likenessToDsel(input.text);
  return { ...input, likeness: likeness === "plain" && hasExtension(path, MARKDOWN) ? "possible" : likeness };
}

/** Enough to get past a licence in a comment. */
const START_BYTES = 1 << 14;

/** The start of a file as text, near enough to tell its format. How the whole is decoded depends on that format. */
function startOf(bytes: Uint8Array): string {
  try {
    return new TextDecoder(detectEncoding(bytes).encoding).decode(bytes.subarray(0, START_BYTES));
  } catch {
    // Decoding the whole will say what is wrong.
    return "";
  }
}

export interface InputChoice {
  /** Read every file as this. */
  language?: Language;
  /** The format to look for in folders. Default: `language`, or else the package's own four. */
  searchFor?: Language;
  /** Whether the files are to be replaced. One that does not look like DSEL is then refused, and needs no note. */
  willWrite?: boolean;
}

/** Runs `use` on each file, and on those in each folder. One that fails is reported, and the rest are still done. */
export async function forEachInput(
  paths: readonly string[],
  io: Io,
  { language, searchFor = language, willWrite }: InputChoice,
  use: (input: Input, isOnlyInput: boolean) => Promise<ExitCode>,
): Promise<ExitCode> {
  if (paths.length === 0) throw new UsageError('Name a file, a folder, or "-" for standard input.');
  const { files, failures } = findFiles(paths, searchFor?.extensions ?? FORMATS.map(({ name }) => `.${name}`));
  for (const { message } of failures) await io.stderr.writeError(message);

  let exit: ExitCode = failures.length > 0 ? Exit.cannotRun : Exit.ok;
  for (const [path, wasNamed] of files) {
    try {
      const bytes = await readBytes(path, io);
      if (!wasNamed && onlySharesExtension(path, startOf(bytes))) continue;
      const input = await decodeInput(path, bytes, language);
      if (!willWrite) await noteUnlikeDsel(input, io);
      exit = worstOf(exit, await use(input, files.size === 1));
    } catch (error) {
      if (!isExpected(error) || error instanceof UsageError) throw error;
      await io.stderr.writeError(error instanceof CommandError ? error.message : `${nameOf(path)}: ${error.message}`);
      exit = Exit.cannotRun;
    }
  }
  return exit;
}

/** Each file once, and whether an argument named it or a folder search found it. */
function findFiles(
  paths: readonly string[],
  extensions: readonly string[],
): { files: Map<string, boolean>; failures: CommandError[] } {
  const files = new Map<string, boolean>();
  const failures: CommandError[] = [];
  for (const path of paths) {
    try {
      const matches = expandWildcards(path);
      if (path === STANDARD_INPUT || !statSync(matches[0]).isDirectory()) {
        for (const file of matches) files.set(file, true);
        continue;
      }
      const earlierFailures = failures.length;
      const found = searchFolder(path, extensions, failures);
      for (const file of found) files.set(file, files.get(file) ?? false);
      if (found.length === 0 && failures.length === earlierFailures) {
        throw new CommandError(`There are no ${extensions.join(", ")} files in ${path}.`);
      }
    } catch (error) {
      failures.push(fileError("read", path, error));
    }
  }
  return { files, failures };
}
