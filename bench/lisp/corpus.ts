// Real Lisp files, from a folder that has one folder for each source: a package or a repository.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { DialectName } from "../../bindings/tlisp/index.ts";
import { languageOfFile } from "../../tools/languages/index.ts";

export interface LispFile {
  path: string;
  source: string;
  dialect: DialectName;
  text: string;
}

const NOT_LISP = ["dsel", "llm", "xml"];

/** The files that are UTF-8 and have a Lisp's extension, in the order of their paths. Copies are left out. */
export function readCorpus(folder: string): LispFile[] {
  const seen = new Set<string>();
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .flatMap((path) => {
      const text = readFileSync(path, "utf8");
      const language = languageOfFile(path, text.slice(0, 4096))?.name;
      if (!language || NOT_LISP.includes(language) || text.includes("\ufffd") || seen.has(text)) return [];
      seen.add(text);
      const source = path.slice(join(folder, "/").length).split("/")[0];
      return { path, source, dialect: language === "tlisp" ? "plain" : (language as DialectName), text };
    });
}

export function groupBy<Value, Key>(values: readonly Value[], keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const group = groups.get(keyOf(value));
    if (group) group.push(value);
    else groups.set(keyOf(value), [value]);
  }
  return groups;
}

export const countLines = ({ text }: LispFile): number => text.split("\n").length;

/** The corpus that LISP_CORPUS names. Without one, it says so and gives nothing. */
export function corpusByDialect(): Map<string, LispFile[]> | undefined {
  const folder = process.env.LISP_CORPUS;
  if (!folder) {
    console.log("The tables on real Lisp are skipped: set LISP_CORPUS to a folder with one folder for each source.\n");
    return undefined;
  }
  const files = readCorpus(folder).sort((a, b) => a.dialect.localeCompare(b.dialect));
  return groupBy(files, ({ dialect }) => dialect);
}
