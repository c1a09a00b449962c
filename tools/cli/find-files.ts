// From a command-line argument to the files that it stands for.

import { type Dirent, existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { hasExtension } from "../languages/index.ts";
import { CommandError } from "./command.ts";
import { fileError } from "./file-errors.ts";

const WILDCARD = /[*?]/;

/** Windows shells leave `*` and `?` to the program. As there, they work in the last part of a path. */
export function expandWildcards(path: string): string[] {
  if (!WILDCARD.test(path) || existsSync(path)) return [path];
  const folder = dirname(path);
  if (WILDCARD.test(folder)) {
    throw new CommandError(`${path}: only a file's own name can hold a wildcard. Name a folder to search all of it.`);
  }
  const source = basename(path).replace(/\*+|\W/gu, (it) => (it[0] === "*" ? ".*" : it === "?" ? "." : literal(it)));
  const pattern = new RegExp(`^${source}$`, process.platform === "win32" ? "siu" : "su");
  const matches = listFolder(folder).filter((entry) => pattern.test(entry.name) && isFileIn(folder, entry));
  if (matches.length === 0) throw new CommandError(`No file matches ${path}.`);
  return matches.map(({ name }) => join(folder, name)).sort();
}

const literal = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;

/**
 * The files in a folder and below it that have one of `extensions`. Links to folders are not followed. A folder that
 * cannot be read is added to `failures`, and the search goes on.
 */
export function searchFolder(root: string, extensions: readonly string[], failures: CommandError[]): string[] {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    try {
      for (const entry of listFolder(folder)) {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) folders.push(path);
        else if (hasExtension(path, extensions) && isFileIn(folder, entry)) files.push(path);
      }
    } catch (error) {
      failures.push(fileError("read", folder, error));
    }
  }
  return files.sort();
}

/** Leaves out hidden entries and node_modules. */
function listFolder(folder: string): Dirent[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.filter(({ name }) => !name.startsWith(".") && name !== "node_modules");
  } catch (error) {
    throw fileError("read", folder, error);
  }
}

/** Reading a pipe or a device could wait for ever. A broken link counts as a file, so that it is reported. */
function isFileIn(folder: string, entry: Dirent): boolean {
  if (!entry.isSymbolicLink()) return entry.isFile();
  try {
    return statSync(join(folder, entry.name)).isFile();
  } catch {
    return true;
  }
}
