// Writes each editor's queries from one set of sources. Editors want the same patterns under different capture names.
// With --check, changes nothing and fails if any file is stale.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, posix } from "node:path";
import manifest from "../tree-sitter.json" with { type: "json" };
import { ROOT } from "./toolchain.ts";

/** From a capture in the source to the editor's name for it. Any other keeps its name. */
type Renames = Record<string, string>;

interface Editor {
  /** Holds one folder a language. */
  folder: string;
  /** The sources that the editor can use. */
  queries: Record<string, Renames>;
  /** Where its name for a file differs. */
  fileNames?: Record<string, string>;
  /** Default: all. */
  languages?: string[];
  /** Whether its versions differ on which of two highlight patterns for one node wins. */
  needsBothOrders?: boolean;
}

const EDITORS: Editor[] = [
  {
    folder: "editors/neovim/queries",
    queries: {
      highlights: { error: "comment.error", attribute: "tag.attribute" },
      injections: {},
      folds: {},
      indents: { indent: "indent.begin", end: "indent.branch @indent.end" },
      textobjects: Object.fromEntries(
        ["class", "function", "comment"].flatMap((kind) => [
          [`${kind}.around`, `${kind}.outer`],
          [`${kind}.inside`, `${kind}.inner`],
        ]),
      ),
    },
  },
  {
    folder: "editors/helix/queries",
    queries: {
      highlights: { number: "constant.numeric" },
      injections: {},
      indents: { end: "outdent" },
      textobjects: {},
      brackets: { open: "rainbow.bracket", close: "rainbow.bracket", scope: "rainbow.scope" },
      tags: {},
    },
    fileNames: { brackets: "rainbows" },
    needsBothOrders: true,
  },
  {
    folder: "editors/zed/languages",
    queries: {
      highlights: { error: "string.special", "markup.raw.block": "text.literal" },
      injections: {},
      indents: {},
      textobjects: {},
      brackets: { scope: "_scope" },
      outline: {},
    },
  },
  {
    folder: "editors/emacs/queries",
    languages: ["dsel"],
    queries: {
      highlights: {
        comment: "font-lock-comment-face",
        error: "font-lock-warning-face",
        function: "font-lock-function-name-face",
        operator: "font-lock-keyword-face",
        "punctuation.bracket": "font-lock-bracket-face",
        string: "font-lock-string-face",
        type: "font-lock-type-face",
        variable: "font-lock-variable-use-face",
      },
    },
  },
];

/** The languages that also take what editors/queries/lists/ says about parentheses. */
const MADE_OF_LISTS = ["dsel", "tlisp"];

function findSource({ name, path }: { name: string; path: string }, query: string): string | undefined {
  const folders = [posix.join(path, "queries"), `editors/queries/${name}`];
  if (MADE_OF_LISTS.includes(name)) folders.push("editors/queries/lists");
  return folders.map((folder) => `${folder}/${query}.scm`).find((source) => existsSync(source));
}

function translate(source: string, renames: Renames): string {
  return readFileSync(source, "utf8").replace(/@([\w.]+)/g, (_, name: string) => `@${renames[name] ?? name}`);
}

/** The patterns backwards and then forwards, so that the same one wins whether the first match counts or the last. */
function inBothOrders(query: string): string {
  const patterns = query
    .replace(/^;.*\n/gm, "")
    .trim()
    .split(/\n{2,}/);
  const note = "; Before Helix 25.07 the first pattern for a node wins, and since then the last. So they go both ways.";
  return `${[note, ...patterns.toReversed(), ...patterns.slice(1)].join("\n\n")}\n`;
}

/** Each file that the editor should have, with its content. */
function filesFor({ folder, queries, fileNames, languages, needsBothOrders }: Editor): Map<string, string> {
  const files = new Map<string, string>();
  // A grammar without file types is for the library alone.
  const forEditors = manifest.grammars.filter((grammar) => grammar["file-types"].length > 0);
  for (const grammar of forEditors.filter(({ name }) => languages?.includes(name) ?? true)) {
    for (const [query, renames] of Object.entries(queries)) {
      const source = findSource(grammar, query);
      if (!source) continue;
      const translated = translate(source, renames);
      const content = needsBothOrders && query === "highlights" ? inBothOrders(translated) : translated;
      const header = `; Generated from ${source} by scripts/editor-queries.ts. Do not edit.`;
      files.set(`${folder}/${grammar.name}/${fileNames?.[query] ?? query}.scm`, `${header}\n\n${content}`);
    }
  }
  return files;
}

function queriesBelow(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  return names.filter((name) => name.endsWith(".scm")).map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
}

process.chdir(ROOT);
const checkOnly = process.argv.includes("--check");
for (const editor of EDITORS) {
  const wanted = filesFor(editor);
  for (const path of new Set([...wanted.keys(), ...queriesBelow(editor.folder)])) {
    const content = wanted.get(path);
    if (existsSync(path) && readFileSync(path, "utf8") === content) continue;
    if (checkOnly) {
      console.error(`stale: ${path}. Run \`npm run generate:editors\` and commit the result.`);
      process.exitCode = 1;
    } else if (content === undefined) rmSync(path);
    else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    }
  }
}
