// The package as a new user gets it: installed outside the checkout.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build as esbuild } from "esbuild";
import { preview, build as vite } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import treeSitter from "../../tree-sitter.json" with { type: "json" };
import { launchBrowser, watchErrors } from "./support/browser.ts";
import { ROOT } from "./support/build.ts";
import { install, lend, pack, run, tool } from "./support/install.ts";

const scratch = mkdtempSync(join(tmpdir(), "dsel-package-"));
const packed = join(scratch, "packed");
let tarball;
afterAll(() => rmSync(scratch, { recursive: true }));

function node(folder, file, program) {
  writeFileSync(join(folder, file), program);
  return run(folder, process.execPath, file).trim();
}

beforeAll(() => {
  tarball = pack(scratch);
  install(packed, tarball);
});

describe.each([
  ["npm pack", packed],
  ["a git URL", join(scratch, "cloned")],
])("installed from %s", (source, folder) => {
  beforeAll(() => {
    if (source === "a git URL") install(folder, `git+${pathToFileURL(ROOT)}`);
  }, 900_000);

  test("works by import, with no init", () => {
    const program = `import { parse } from "tree-sitter-dsel";
      import tlisp from "tree-sitter-dsel/tlisp";
      import * as llm from "tree-sitter-dsel/llm";
      console.log(parse("(-> is_a a b)").ast[0].label, tlisp.d3ToString(tlisp.parseToD3("(a (b))")), llm.parse("<A>x</A>").ast.content[0].tagName);`;
    expect(node(folder, "use.mjs", program)).toBe("is_a a (b) A");
  });

  test("works by require, after init; XML needs none", () => {
    const program = `const dsel = require("tree-sitter-dsel");
      console.log(require("tree-sitter-dsel/xml").parseXML("<a>x</a>").success);
      try { dsel.parse("a"); } catch (error) { console.log(/await init/.test(error.message)); }
      dsel.init().then(() => console.log(dsel.parse("(-> is_a a b)").ast[0].label));`;
    expect(node(folder, "use.cjs", program)).toBe("true\ntrue\nis_a");
  });

  test("repairs a Lisp dialect by require and by the command", () => {
    const program = `const { init, repair } = require("tree-sitter-dsel/tlisp");
      init().then(() => console.log(repair("(eq c ?(", { dialect: "emacs-lisp" }).text));`;
    expect(node(folder, "lisp.cjs", program)).toBe("(eq c ?()");
    writeFileSync(join(folder, "a.clj"), "(def m {:k [1 2");
    expect(run(folder, "npx", "--no", "dsel", "fix", "a.clj")).toBe("(def m {:k [1 2]})");
  });

  test("works as npx dsel", () => {
    writeFileSync(join(folder, "a.dsel"), "(-> is_a a b)");
    expect(JSON.parse(run(folder, "npx", "--no", "dsel", "parse", "a.dsel")).ast[0].label).toBe("is_a");
    expect(run(folder, "npx", "--no", "dsel", "draw", "a.dsel")).toMatch(/^<svg.*is_a/s);
  });
});

test("the command caches its compiled code, and does as well with a cache that is damaged or cannot be written", () => {
  const cache = join(packed, "node_modules", manifest.name, "dist/command/cache");
  const saved = () => readdirSync(cache).map((name) => [name, readFileSync(join(cache, name))]);
  writeFileSync(join(packed, "open.dsel"), "(-> é b");
  const check = (command = "check") => {
    const args = [join(cache, "../../tools/cli/main.js"), command, "open.dsel"];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: packed, encoding: "utf8" });
    return { status, stdout, stderr };
  };
  rmSync(cache, { recursive: true, force: true });
  const first = check();
  expect(first).toEqual({ status: 1, stdout: expect.stringContaining("MISSING_CLOSE_PAREN"), stderr: "" });
  const files = saved();
  const inodes = () => readdirSync(cache).map((name) => statSync(join(cache, name)).ino);
  const before = inodes();
  expect(files).toHaveLength(3);
  expect([check(), check("chekc").status, inodes()]).toEqual([first, 2, before]);

  for (const [name, bytes] of files) writeFileSync(join(cache, name), bytes.subarray(0, bytes.length >> 1));
  expect(check()).toEqual(first);
  for (const [at, [, bytes]] of saved().entries()) expect(bytes.length).toBeGreaterThan(files[at][1].length >> 1);

  rmSync(cache, { recursive: true });
  writeFileSync(cache, "A file in the folder's place.");
  expect(check()).toEqual(first);
});

test("ships the .wasm and the queries for a parser of one's own", () => {
  const program = `const { readFileSync } = require("node:fs");
    const { Language, Parser, Query } = require("web-tree-sitter");
    Parser.init().then(async () => {
      const language = await Language.load(require.resolve("tree-sitter-dsel/tree-sitter-dsel.wasm"));
      const query = new Query(language, readFileSync(require.resolve("tree-sitter-dsel/queries/highlights.scm"), "utf8"));
      console.log(query.captures(new Parser().setLanguage(language).parse("a").rootNode)[0].name);
    });`;
  expect(node(packed, "own.cjs", program)).toBe("variable");
});

test("draws by import and by require, and loads the layout engine only for SVG", () => {
  const program = `const { toDOT, toSVG } = require("tree-sitter-dsel/draw");
    const things = [{ kind: "atom", id: "1", label: "a" }];
    const hasEngine = () => Object.keys(require.cache).some((file) => file.includes("elkjs"));
    console.log(toDOT(things).slice(0, 7), hasEngine());
    import("tree-sitter-dsel/draw").then(async (module) => {
      console.log((await module.toSVG(things)) === (await toSVG(things)), hasEngine());
    });`;
  expect(node(packed, "draw.cjs", program)).toBe("digraph false\ntrue true");
});

test("dsel playground opens the named file, and refuses a port that is taken", async () => {
  writeFileSync(join(packed, "sum.tlisp"), "(+ 1 2)");
  const command = join(packed, "node_modules/.bin/dsel");
  const server = spawn(command, ["playground", "sum.tlisp", "--port", "0"], { cwd: packed });
  onTestFinished(() => server.kill());
  const [address, port] = /http:\S+:(\d+)\//.exec(await once(server.stdout, "data"));
  const second = spawnSync(command, ["playground", "--port", port], { encoding: "utf8" });
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining("it is taken") });

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = watchErrors(page);
  await page.goto(address);
  await page.waitForSelector("#picture svg");
  expect([await page.locator("#picture text").allTextContents(), errors]).toEqual([["+", "1", "2"], []]);
});

test("exits quietly when its reader goes away", () => {
  writeFileSync(join(packed, "big.dsel"), "(a b)\n".repeat(50_000));
  const pipeline = "set -o pipefail; node_modules/.bin/dsel parse big.dsel | head -c 1";
  expect(spawnSync("bash", ["-c", pipeline], { cwd: packed, encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "{",
    stderr: "",
  });
});

test.each([
  ["", ["dsel"]],
  ["/tlisp", ["tlisp", "lisp"]],
  ["/llm", ["llm"]],
  ["/xml", []],
  ["/extract", []],
])("importing tree-sitter-dsel%s loads the grammars %j and no tool", async (subpath, grammars) => {
  const { metafile } = await esbuild({
    stdin: { contents: `export * from "tree-sitter-dsel${subpath}";`, resolveDir: packed },
    absWorkingDir: packed,
    bundle: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const files = Object.keys(metafile.inputs).filter((file) => file.startsWith("node_modules/"));
  const packages = new Set(files.map((file) => file.split("/")[1]));
  expect(packages).toEqual(new Set(grammars.length > 0 ? [manifest.name, "web-tree-sitter"] : [manifest.name]));
  const code = files.map((file) => readFileSync(join(packed, file), "utf8")).join();
  // The bundler names the source of each part of a chunk in a comment.
  expect(code.match(/#region tools\/.*/g)).toBeNull();
  const isEmbedded = (name) => code.includes(readFileSync(join(ROOT, `tree-sitter-${name}.wasm`), "base64"));
  expect(treeSitter.grammars.map(({ name }) => name).filter(isEmbedded)).toEqual(grammars);
});

test("importing tree-sitter-dsel/draw loads no grammar", async () => {
  const stdin = { contents: 'export * from "tree-sitter-dsel/draw";', resolveDir: packed };
  const { metafile } = await esbuild({ stdin, bundle: true, external: ["elkjs"], metafile: true, write: false });
  expect(Object.keys(metafile.inputs).join()).not.toContain("web-tree-sitter");
});

test("every example program runs", () => {
  lend(packed, ["ai", "zod"], join(ROOT, "node_modules"));
  const examples = join(packed, "node_modules", manifest.name, "examples");
  const programs = readdirSync(examples).filter((file) => /\.m?js$/.test(file));
  expect(programs.length).toBeGreaterThan(0);
  for (const program of programs) expect(run(examples, process.execPath, program), program).not.toBe("");
});

test("publint and arethetypeswrong are clean", () => {
  expect(run(ROOT, tool("publint"), "run", "--strict", tarball)).toContain("All good");
  expect(run(ROOT, tool("attw"), tarball)).toContain("No problems found");
});

describe("in a browser", () => {
  const SHOW = 'document.title = [parse("(-> a b").diagnostics[0].code, repair("[a", { dialect: "fennel" }).text];';
  const IMPORTS = 'import { parse } from "tree-sitter-dsel"; import { repair } from "tree-sitter-dsel/tlisp";';
  const DEFERRED = `import { init, parse } from "tree-sitter-dsel/deferred";
    import { init as initLisp, repair } from "tree-sitter-dsel/tlisp/deferred";`;
  const page = (script) => `<!doctype html><link rel="icon" href="data:,">${script}`;
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  async function expectToParse(outDir) {
    const server = await preview({
      root: packed,
      configFile: false,
      logLevel: "silent",
      build: { outDir },
      preview: { host: "127.0.0.1", port: 0 },
    });
    const tab = await browser.newPage();
    const errors = watchErrors(tab);
    try {
      await tab.goto(server.resolvedUrls.local[0]);
      await expect.poll(() => tab.title()).toBe("MISSING_CLOSE_PAREN,[a]");
    } finally {
      await server.close();
      expect(errors).toEqual([]);
    }
  }

  test("a Vite build with no configuration", async () => {
    writeFileSync(join(packed, "main.js"), `${IMPORTS} ${SHOW}`);
    writeFileSync(join(packed, "index.html"), page('<script type="module" src="main.js"></script>'));
    await vite({ root: packed, configFile: false, logLevel: "silent" });
    await expectToParse("dist");
  });

  test.each([
    ["esm", `${IMPORTS} ${SHOW}`],
    ["iife", `${DEFERRED} init().then(initLisp).then(() => { ${SHOW} });`],
  ])("an esbuild bundle as %s", async (format, contents) => {
    const outfile = join(packed, format, "main.js");
    await esbuild({ stdin: { contents, resolveDir: packed }, bundle: true, format, outfile, logLevel: "error" });
    writeFileSync(
      join(packed, format, "index.html"),
      page(`<script ${format === "esm" ? 'type="module"' : ""} src="main.js"></script>`),
    );
    await expectToParse(format);
  });
});
