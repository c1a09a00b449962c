// The packed package in the hosts that people run it in, with no configuration.

import { spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { Miniflare } from "miniflare";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import treeSitter from "../../tree-sitter.json" with { type: "json" };
import { launchBrowser, watchErrors } from "./support/browser.ts";
import { ROOT } from "./support/build.ts";
import { install, lend, pack, run, tool, writeFiles } from "./support/install.ts";
import { recipesFor } from "./support/recipes.ts";

const scratch = mkdtempSync(join(tmpdir(), "dsel-hosts-"));
const project = join(scratch, "project");
/** The oldest CodeMirror that the peer dependencies allow, and nothing else of it. */
const PEERS = Object.entries(manifest.peerDependencies).map(([name, range]) => `${name}@${range.slice(1)}`);
beforeAll(() => install(project, pack(scratch), ...PEERS));
afterAll(() => rmSync(scratch, { recursive: true }));

const FORMATS = { dsel: "", tlisp: "/tlisp", llm: "/llm", xml: "/xml" };
const importAll = (suffix = "") =>
  Object.entries(FORMATS)
    .map(([name, path]) => `import * as ${name} from "tree-sitter-dsel${path}${name === "xml" ? "" : suffix}";`)
    .join("\n");
const INIT_ALL = "await Promise.all([dsel.init(), tlisp.init(), llm.init()]);";

/** An expression that uses every grammar, and its value. */
const READ_ALL = `[
  dsel.parse("(-> is_a a b").diagnostics[0].code,
  tlisp.d3ToString(tlisp.parseToD3("(a (b))")),
  tlisp.repair("(def m {:k [1 2", { dialect: "clojure" }).text,
  llm.parse("<Hard Limits>\\nx\\n</Hard Limits>").ast.content[0].tagName,
  xml.parseXML("<a>x</a>").success,
].join()`;
const ALL_READ = "MISSING_CLOSE_PAREN,a (b),(def m {:k [1 2]}),Hard Limits,true";
const DRAW = '(await toSVG(dsel.parse("(-> a b)").ast)).slice(0, 4)';

async function openPage(address) {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = watchErrors(page);
  await page.route("**/favicon.ico", (route) => route.fulfill({ body: "" }));
  await page.goto(address);
  return { page, errors };
}

test("Next.js 15 builds it for the server and the client", async () => {
  lend(project, ["next", "react", "react-dom"]);
  writeFiles(project, {
    "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/page.js": `${importAll()}
      import Client from "./client.js";
      export default () => <><p id="server">{${READ_ALL}}</p><Client /></>;`,
    "app/client.js": `"use client";
      ${importAll()}
      import { useEffect, useState } from "react";
      export default function Client() {
        const [text, setText] = useState();
        useEffect(() => setText(${READ_ALL}), []);
        return <><p id="prerendered">{${READ_ALL}}</p>{text && <p id="client">{text}</p>}</>;
      }`,
    "app/api/route.js": `${importAll()}
      import { toSVG } from "tree-sitter-dsel/draw";
      export const GET = async () => new Response(${READ_ALL} + ${DRAW});`,
  });
  run(project, tool("next"), "build");

  const env = { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" };
  const server = spawn(tool("next"), ["start", "--hostname", "127.0.0.1", "--port", "0"], { cwd: project, env });
  onTestFinished(() => server.kill());
  let log = "";
  server.stdout.on("data", (chunk) => {
    log += chunk;
  });
  await expect.poll(() => log, { timeout: 60_000 }).toContain("Ready");
  const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(log);

  expect(await (await fetch(`${address}/api`)).text()).toBe(`${ALL_READ}<svg`);
  const { page, errors } = await openPage(address);
  await page.waitForSelector("#client");
  expect([await page.locator("p").allTextContents(), errors]).toEqual([[ALL_READ, ALL_READ, ALL_READ], []]);
}, 600_000);

describe.each([[[]], [["nodejs_compat"]]])("workerd with the flags %j", (compatibilityFlags) => {
  const compatibilityDate = "2026-04-01";

  test.each([
    ["the main entries", importAll(), ""],
    ["/deferred", importAll("/deferred"), INIT_ALL],
  ])("runs Wrangler's bundle of %s", async (_entries, imports, start) => {
    writeFiles(project, {
      "worker.js": `${imports}
        import { toSVG } from "tree-sitter-dsel/draw";
        export default { async fetch() { ${start} return new Response(${READ_ALL} + ${DRAW}); } };`,
    });
    const folder = mkdtempSync(join(project, "bundle-"));
    const flags = compatibilityFlags.flatMap((flag) => ["--compatibility-flag", flag]);
    const settings = ["--name", "test", "--compatibility-date", compatibilityDate, ...flags];
    run(project, tool("wrangler"), "deploy", "worker.js", "--dry-run", "--outdir", folder, ...settings);

    const wasmFiles = readdirSync(folder).filter((file) => file.endsWith(".wasm"));
    expect(wasmFiles).toHaveLength(treeSitter.grammars.length + 1);
    const modules = [
      { type: "ESModule", path: join(folder, "worker.js") },
      ...wasmFiles.map((file) => ({ type: "CompiledWasm", path: join(folder, file) })),
    ];
    const worker = new Miniflare({ cf: false, modules, modulesRoot: folder, compatibilityDate, compatibilityFlags });
    onTestFinished(() => worker.dispose());
    expect(await (await worker.dispatchFetch("http://localhost/")).text()).toBe(`${ALL_READ}<svg`);
  });
});

test("Jest runs it, pictures included", () => {
  const requires = Object.entries(FORMATS).map(([name, path]) => `const ${name} = require("tree-sitter-dsel${path}");`);
  writeFiles(project, {
    "use.test.js": `${requires.join("\n")}
      const { toSVG } = require("tree-sitter-dsel/draw");
      test("reads", async () => {
        ${INIT_ALL}
        expect(${READ_ALL} + ${DRAW}).toBe("${ALL_READ}<svg");
      });`,
  });
  const report = JSON.parse(run(project, tool("jest"), "--json", "--no-cache", "use.test.js"));
  expect(report).toMatchObject({ success: true, numPassedTests: 1 });
});

describe("TypeScript with skipLibCheck: false", () => {
  const entries = Object.keys(manifest.exports).filter((path) => !/\*|json$/.test(path));
  const exportAll = (paths) => paths.map((path, at) => `export * as e${at} from "tree-sitter-dsel${path.slice(1)}";`);
  beforeAll(() => lend(project, ["@types/node"], join(ROOT, "node_modules")));

  const withoutEditor = entries.filter((path) => path !== "./codemirror");
  const forNode = { module: "nodenext", lib: ["es2022"], types: ["node"] };
  const forPage = { module: "preserve", lib: ["es2022", "dom"], types: [] };

  test.each([
    ["a page", entries, "ts", forPage],
    ["an ES module for Node, with no DOM types", withoutEditor, "mts", forNode],
    ["CommonJS", withoutEditor, "cts", forNode],
    // Each of these must bring the declarations that web-tree-sitter's types need.
    ...[".", "./tlisp", "./llm"].map((path) => [`${path} alone`, [path], "ts", forPage]),
  ])("checks %s", (_name, paths, extension, settings) => {
    const compilerOptions = {
      ...settings,
      target: "es2022",
      strict: true,
      noEmit: true,
      skipLibCheck: false,
      skipDefaultLibCheck: true,
    };
    writeFiles(project, {
      [`typed/use.${extension}`]: exportAll(paths).join("\n"),
      "typed/tsconfig.json": JSON.stringify({ compilerOptions, files: [`use.${extension}`] }),
    });
    expect(run(project, join(ROOT, "node_modules/.bin/tsc"), "--project", "typed")).toBe("");
  });
});

test.each([
  ["before", (host, ours) => host + ours],
  ["after", (host, ours) => ours + host],
])("a module that awaits Parser.init() can be imported %s ours", (_order, arrange) => {
  writeFiles(project, {
    "host.mjs": `import { fileURLToPath } from "node:url";
      import { Language, Parser } from "web-tree-sitter";
      await Parser.init();
      const file = fileURLToPath(import.meta.resolve("tree-sitter-dsel/tree-sitter-tlisp.wasm"));
      export const parser = new Parser().setLanguage(await Language.load(file));`,
    "both.mjs": `${arrange('import { parser } from "./host.mjs";', importAll())}
      const typeRead = () => parser.parse("(a)").rootNode.firstChild.type;
      console.log(${READ_ALL}, typeRead(), parser.setLanguage(dsel.getLanguage()) && typeRead());`,
  });
  // Which start ends first is a race.
  for (let round = 0; round < 4; round++) expect(run(project, "node", "both.mjs")).toBe(`${ALL_READ} list box\n`);
});

test("an editor that installed only the peer dependencies is coloured and checked", async () => {
  const contents = `import { EditorView } from "@codemirror/view";
    import { documentOf, dsel } from "tree-sitter-dsel/codemirror";
    const showLabel = EditorView.updateListener.of(({ view }) => (document.title = documentOf(view)?.result.ast[0].label));
    new EditorView({ doc: "(shapes square", extensions: [dsel(), showLabel], parent: document.body });`;
  const { outputFiles } = await build({ stdin: { contents, resolveDir: project }, bundle: true, write: false });
  const { page, errors } = await openPage("about:blank");
  await page.addScriptTag({ content: outputFiles[0].text });
  const textOf = (selector) => page.locator(selector).textContent();
  const seen = [await textOf(".cm-dsel-type"), await textOf(".cm-lintRange-error"), await page.title()];
  expect([seen, errors]).toEqual([["shapes", "(", "shapes"], []]);
});

describe("a page with no bundler", () => {
  const { imports } = JSON.parse(/\{.*\}/s.exec(recipesFor("An import map", "install")[0]));
  for (const path of ["/tlisp", "/llm", "/xml"]) {
    const target = manifest.exports[`.${path}`].import;
    imports[manifest.name + path] = `/node_modules/${manifest.name}/${target.default ?? target}`;
  }

  async function serve(script, policy) {
    writeFiles(project, {
      "page.html": `<!doctype html><script nonce="n" type="importmap">${JSON.stringify({ imports })}</script>
        <script nonce="n" type="module">${script}</script>`,
    });
    const server = createServer(({ url }, response) => {
      const type = url.endsWith(".html") ? "text/html" : "text/javascript";
      response.writeHead(200, { "Content-Type": type, "Content-Security-Policy": policy });
      response.end(readFileSync(join(project, url)));
    });
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    onTestFinished(() => server.close());
    return openPage(`http://127.0.0.1:${server.address().port}/page.html`);
  }

  test("reads and draws with an import map, under the documented Content-Security-Policy", async () => {
    const script = `${importAll()} import { toSVG } from "tree-sitter-dsel/draw"; document.title = ${READ_ALL} + ${DRAW};`;
    const { page, errors } = await serve(script, "default-src 'self' 'nonce-n' 'wasm-unsafe-eval'");
    await expect.poll(async () => [await page.title(), errors]).toEqual([`${ALL_READ}<svg`, []]);
  });

  test("under a policy that forbids WebAssembly, the import fails with the browser's reason, and XML works", async () => {
    const script = `import { parseXML } from "tree-sitter-dsel/xml";
      import("tree-sitter-dsel").catch(({ message }) => (document.title = [parseXML("<a/>").ok, message]));`;
    const { page } = await serve(script, "default-src 'self' 'nonce-n'");
    await expect.poll(() => page.title()).toMatch(/^true,.*Content Security/i);
  });

  test("the manual's worker answers a message that is sent as it starts", async () => {
    const stdin = { contents: recipesFor("Web workers", "install")[0], resolveDir: project };
    await build({ stdin, bundle: true, format: "esm", outfile: join(project, "parsing.js") });
    const script = `const worker = new Worker("/parsing.js", { type: "module" });
      worker.postMessage("(shapes");
      worker.onmessage = ({ data }) => (document.title = [data.ast[0].label, data.diagnostics[0].fix.edits[0].text]);`;
    const { page, errors } = await serve(script, "default-src 'self' 'nonce-n' 'wasm-unsafe-eval'");
    await expect.poll(async () => [await page.title(), errors]).toEqual(["shapes,)", []]);
  });
});
