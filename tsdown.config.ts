import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { defineConfig, type Rolldown } from "tsdown";
import manifest from "./package.json" with { type: "json" };

/** The source of each file that package.json points to, so that the two cannot drift apart. */
function entriesMatching(target: RegExp): Record<string, string> {
  const targets = JSON.stringify(manifest.exports).match(/dist\/[^"]+/g) ?? [];
  const names = targets.flatMap((path) => target.exec(path)?.[1] ?? []);
  return Object.fromEntries(names.map((name) => [name, `${name}.ts`]));
}

const shared = {
  target: "es2022",
  fixedExtension: false,
  logLevel: "warn",
  checks: { pluginTimings: false },
  // So that importing one name from a format's internal.ts does not bring its grammar along.
  treeshake: { moduleSideEffects: false },
} as const;

const EMBEDDED_WASM = /^export const wasm\b.*"(.*)";/m;
const embeddedName = (path: string): string | undefined => /wasm[\\/]generated[\\/](\w+)\.ts$/.exec(path)?.[1];

/** Workers cannot compile bytes, so each embedded module becomes an import of its file, which the host compiles. */
const importWasmFiles: Rolldown.Plugin = {
  name: "import-wasm-files",
  transform(code, path) {
    const name = embeddedName(path);
    if (!name) return;
    const file = name === "runtime" ? "web-tree-sitter/web-tree-sitter" : `${manifest.name}/tree-sitter-${name}`;
    return code.replace(EMBEDDED_WASM, `export { default as wasm } from "${file}.wasm";`);
  },
};

const webTreeSitter = createRequire(import.meta.url).resolve("web-tree-sitter");

/** The command starts sooner if it compiles each embedded module from a file, and has web-tree-sitter in its own chunk. */
const commandFiles: Rolldown.Plugin = {
  name: "command-files",
  resolveId: (name) => (name === "web-tree-sitter" ? webTreeSitter : undefined),
  buildStart() {
    const source = readFileSync(join(dirname(webTreeSitter), "LICENSE"));
    this.emitFile({ type: "asset", fileName: "command/web-tree-sitter.LICENSE", source });
  },
  transform(code, path) {
    const name = embeddedName(path);
    if (!name) return;
    const source = Buffer.from(EMBEDDED_WASM.exec(code)?.[1] ?? "", "base64");
    this.emitFile({ type: "asset", fileName: `command/${name}.wasm`, source });
    const bytes = `require("node:fs").readFileSync(__dirname + "/${name}.wasm")`;
    return code.replace(EMBEDDED_WASM, `export const wasm = new WebAssembly.Module(${bytes});`);
  },
};

/** Few modules start the command a tenth sooner. Each of these takes in what it imports, unless an earlier one has it. */
const commandChunks = [
  { name: "start", test: /bindings[\\/]core|cli[\\/](standard-streams|commands[\\/]check)\.ts/ },
  { name: "runtime", test: /bindings[\\/](sexp|wasm)[\\/](?!generated)/ },
  ...["dsel", "tlisp", "llm", "xml"].map((name) => ({ name, test: new RegExp(`languages.${name}\\.ts`) })),
];

export default defineConfig([
  {
    ...shared,
    entry: entriesMatching(/^dist\/(?!workerd)(.*)\.js$/),
    dts: true,
    // Not "node", which would put an import of node:module in chunks that browsers load.
    platform: "neutral",
    outputOptions: { chunkFileNames: "chunks/[name]-[hash].js" },
  },
  {
    ...shared,
    entry: entriesMatching(/^dist\/(.*)\.cjs$/),
    dts: true,
    format: "cjs",
    cjsDefault: false,
    // Jest cannot run `import()` in CommonJS.
    outputOptions: { chunkFileNames: "chunks/[name]-[hash].cjs", exports: "named", dynamicImportInCjs: false },
  },
  {
    ...shared,
    entry: entriesMatching(/^dist\/workerd\/(.*)\.js$/),
    outDir: "dist/workerd",
    dts: false,
    platform: "neutral",
    plugins: [importWasmFiles],
    deps: { neverBundle: [/\.wasm$/] },
    outputOptions: { chunkFileNames: "chunks/[name]-[hash].js" },
  },
  {
    ...shared,
    entry: "tools/cli/main.ts",
    dts: false,
    // Node starts CommonJS 20 ms sooner. Editors' settings name the command's file, so that stays a `.js`.
    format: "cjs",
    plugins: [commandFiles],
    deps: { alwaysBundle: ["web-tree-sitter"], onlyBundle: ["web-tree-sitter"] },
    checks: { ...shared.checks, eval: false },
    outputOptions: {
      entryFileNames: "tools/cli/[name].js",
      chunkFileNames: "command/[name]-[hash].cjs",
      codeSplitting: { groups: commandChunks },
      comments: false,
    },
    hooks: { "build:done": () => writeFile("dist/tools/cli/package.json", '{ "type": "commonjs" }\n') },
  },
]);
