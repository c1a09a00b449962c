import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { Language, Parser, Query } from "web-tree-sitter";
import manifest from "../../tree-sitter.json" with { type: "json" };

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Each has something for every pattern of its language to find. */
const SAMPLES = {
  dsel: "; note\n(shapes a `b` (-> is c d) (id-> same e) (f -> g))\n`open",
  tlisp: '; note\n(define x 1.5 "text")',
  lisp: 'scheme:\n; note\n(define x 1.5 "text" `y #;z) "open',
  llm: '<Task title="t">\n```js\ncode\n```\n</Task>\n<Bad title=t>\n',
};

const queriesBelow = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".scm"))
    .map((name) => join(folder, name));

const ownQueries = manifest.grammars.flatMap(({ name, path }) =>
  queriesBelow(join(path, "queries")).map((file) => [file, name]),
);
const editorQueries = ["neovim/queries", "helix/queries", "zed/languages", "emacs/queries"]
  .flatMap((folder) => queriesBelow(join("editors", folder)))
  .map((file) => [file, basename(dirname(file))]);

const languages = {};
beforeAll(async () => {
  await Parser.init();
  for (const { name } of manifest.grammars) {
    languages[name] = await Language.load(readFileSync(join(ROOT, `tree-sitter-${name}.wasm`)));
  }
});

function run(file, name) {
  const query = new Query(languages[name], readFileSync(join(ROOT, file), "utf8"));
  const tree = new Parser().setLanguage(languages[name]).parse(SAMPLES[name]);
  return { query, matches: query.matches(tree.rootNode) };
}

test.each([...ownQueries, ...editorQueries])("%s compiles, and each of its patterns matches", (file, name) => {
  const { query, matches } = run(file, name);
  expect(query.patternCount()).toBeGreaterThan(0);
  expect(new Set(matches.map(({ patternIndex }) => patternIndex)).size).toBe(query.patternCount());
});

test.each([
  ["neovim/queries/dsel/indents", ["indent.begin", "indent.branch", "indent.end"]],
  ["helix/queries/dsel/indents", ["indent", "outdent"]],
  ["zed/languages/dsel/indents", ["end", "indent"]],
  ["helix/queries/dsel/rainbows", ["rainbow.bracket", "rainbow.scope"]],
  ["zed/languages/dsel/brackets", ["_scope", "close", "open"]],
])("%s uses that editor's capture names", (file, names) => {
  expect(run(`editors/${file}.scm`, "dsel").query.captureNames.toSorted()).toEqual(names);
});

test.each(["dsel", "tlisp"])(
  "in Helix, %s gets the same colours whether the first pattern wins or the last",
  (name) => {
    const captures = run(`editors/helix/queries/${name}/highlights.scm`, name)
      .matches.toSorted((a, b) => a.patternIndex - b.patternIndex)
      .flatMap((match) => match.captures.map(({ node, name }) => [node.id, name]));
    expect(new Map(captures.toReversed())).toEqual(new Map(captures));
  },
);

test("every capture for Emacs is a face", () => {
  for (const name of run("editors/emacs/queries/dsel/highlights.scm", "dsel").query.captureNames)
    expect(name).toMatch(/-face$/);
});

test("the inside of a text object is all of a list's items", () => {
  const { matches } = run("editors/neovim/queries/dsel/textobjects.scm", "dsel");
  const insides = (name) =>
    matches
      .map(({ captures }) =>
        captures
          .filter((capture) => capture.name === name)
          .map(({ node }) => node.text)
          .join(" "),
      )
      .filter(Boolean);
  expect(insides("class.inner").sort()).toEqual(["-> g", "a `b` (-> is c d) (id-> same e) (f -> g)"]);
  expect(insides("function.inner")).toEqual(["is c d", "same e"]);
});

test("the editors' copies are up to date", () => {
  const script = ["--import", "tsx", "scripts/editor-queries.ts", "--check"];
  expect(spawnSync(process.execPath, script, { cwd: ROOT, encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
});
