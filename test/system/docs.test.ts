// Runs the manual's examples against the built package.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { ROOT } from "./support/build.ts";
import { writeFiles } from "./support/install.ts";
import { recipesFor } from "./support/recipes.ts";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((file) => `docs/${file}`)].filter((page) =>
  page.endsWith(".md"),
);
const read = (page) => readFileSync(join(ROOT, page), "utf8");

function blocksIn(...languages) {
  return PAGES.flatMap((page) =>
    [...read(page).matchAll(/^```(\w+)\n(.*?)^```$/gms)]
      .filter(([, language]) => languages.includes(language))
      .map(([, language, code], index) => ({ page, number: index + 1, language, code })),
  );
}

/** `expression; // value`, where the comment starts with a literal, is a claim to check. */
const CLAIM = /^(?!const |let )(\S.*); \/\/ (true|false|\d+|"(?:[^"\\]|\\.)*"|[[{].*[\]}])(?::.*)?$/gm;

function expectToRun({ language, code }, cwd = ROOT) {
  const input = code.replace(CLAIM, 'process.getBuiltinModule("assert").deepEqual($1, $2);');
  const inputType = `--input-type=${language === "cjs" ? "commonjs" : "module"}`;
  const { status, stderr } = spawnSync(process.execPath, [inputType], { cwd, input, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
}

const isInGuide = ({ page }) => page === "docs/guide.md";
/** These run in Chromium: the editors in codemirror.test.ts, and the worker in hosts.test.ts. */
const needsBrowser = ({ code }) => /document\.body|self\.onmessage/.test(code);

test.each(blocksIn("js", "cjs").filter((block) => !needsBrowser(block) && !isInGuide(block)))(
  "$page, program $number",
  (block) => expectToRun(block),
);

const scratch = mkdtempSync(join(tmpdir(), "dsel-docs-"));
cpSync(join(ROOT, "examples"), join(scratch, "examples"), { recursive: true });
afterAll(() => rmSync(scratch, { recursive: true }));

function shell(command) {
  const script = `dsel() { node "$DSEL" "$@"; }\n${command}`;
  const env = { ...process.env, DSEL: join(ROOT, "dist/tools/cli/main.js") };
  return spawnSync("bash", ["-c", script], { cwd: scratch, env, encoding: "utf8" });
}

const finishes = (command) => !/--watch|playground/.test(command);
const commands = blocksIn("sh").flatMap(({ code }) => code.match(/^dsel .*examples\/.*/gm) ?? []);

test.each(commands.filter(finishes))("%s", (command) => {
  expect(shell(command)).toMatchObject({ status: 0 });
});

test.each(blocksIn("console"))("$page, terminal session $number", ({ code }) => {
  const [, command, output] = /^\$ (.*?)\n(.*)/s.exec(code);
  expect(shell(command).stdout).toBe(output);
});

test("the guide runs as one program, and draws the picture that it shows", () => {
  const codeIn = (language) => blocksIn(language).flatMap((block) => (isInGuide(block) ? block.code : []));
  writeFiles(scratch, { "prompt.txt": codeIn("text")[0] });
  mkdirSync(join(scratch, "node_modules"));
  symlinkSync(ROOT, join(scratch, "node_modules/tree-sitter-dsel"));
  expectToRun({ code: codeIn("js").join("\n") }, scratch);
  expect(readFileSync(join(scratch, "outage.svg"), "utf8")).toBe(read("docs/outage.svg"));
});

test("the guide's prompt teaches valid DSEL", () => {
  const examples = blocksIn("text")
    .find(isInGuide)
    .code.match(/(?<=^ {2})\S+( \S+)*/gm);
  writeFiles(scratch, { "taught.dsel": examples.join("\n") });
  const { ast, diagnostics } = JSON.parse(shell("dsel parse taught.dsel").stdout);
  expect([ast.map(({ kind }) => kind), diagnostics]).toEqual([["atom", "atom", "box", "arrow", "arrow"], []]);
});

test("Python parses with the grammar's C source", () => {
  const [setUp, program] = recipesFor("From another language", "install");
  writeFiles(scratch, { "use.py": program });
  const script = `python3 -m venv venv && . venv/bin/activate && { ${setUp}} >&2 && python use.py`;
  const { stdout, stderr } = shell(script);
  expect(stdout, stderr).toBe("is_a\n");
});

test("the pre-commit hook refuses unbalanced Lisp, and takes it once its repair is staged", () => {
  const [hook] = recipesFor("Before a commit", "tlisp");
  writeFiles(scratch, { "hooked/hook": hook, "hooked/a b.clj": "(defn a []\n  (inc 1)\n", "hooked/c.txt": "(" });
  const setUp = `git init -q && install hook .git/hooks/pre-commit && mkdir -p node_modules/.bin &&
    printf '#!/bin/sh\\nexec node "$DSEL" "$@"' > node_modules/.bin/dsel && chmod +x node_modules/.bin/dsel`;
  const commit = "git -c user.name=a -c user.email=a@example.com commit -qm a";
  const refusal = shell(`cd hooked && ${setUp} && git add *.clj *.txt && ${commit}`);
  expect([refusal.status, refusal.stderr]).toEqual([1, expect.stringContaining("MISSING_CLOSE_PAREN")]);
  expect(shell(`cd hooked && dsel fix --write "a b.clj" && ${commit}`).status).toBe(1);
  expect(shell(`cd hooked && git add *.clj && ${commit}`).status).toBe(0);
});

test("the README shows the example that its picture is of", () => {
  expect(read("README.md")).toContain(read("examples/shapes.dsel"));
});

test.each(PAGES)("every link in %s leads to a file and a heading", (page) => {
  const anchors = (path) =>
    read(path)
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .replace(/^#+ |[^\w -]/g, "")
          .toLowerCase()
          .replaceAll(" ", "-"),
      );
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchors(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
