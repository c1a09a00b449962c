import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { defineConfig } from "tsdown";
import manifest from "./package.json" with { type: "json" };

/** The source of each file that package.json points to, so that the two cannot drift apart. */
function entriesEndingIn(extension: string): Record<string, string> {
  const targets = JSON.stringify(manifest.exports).matchAll(/dist\/([\w/-]+)(\.c?js)"/g);
  const names = [...targets].filter((target) => target[2] === extension).map((target) => target[1]);
  return Object.fromEntries(names.map((name) => [name, `${name}.ts`]));
}

/** The command is CommonJS, which Node starts 20 ms sooner. Editors' settings name its file, so that stays a `.js`. */
const COMMAND = manifest.bin.dsel.replace(/^dist\/|\.js$/g, "");

const shared = {
  target: "es2022",
  dts: true,
  fixedExtension: false,
  logLevel: "warn",
  checks: { pluginTimings: false },
} as const;
const chunkNames = (extension: string): string => `chunks/[name]-[hash]${extension}`;

export default defineConfig([
  {
    ...shared,
    entry: entriesEndingIn(".js"),
    format: "esm",
    // Not "node", which would put an import of node:module in chunks that browsers load.
    platform: "neutral",
    deps: { neverBundle: [/^node:/] },
    outputOptions: { chunkFileNames: chunkNames(".js") },
  },
  {
    ...shared,
    entry: { ...entriesEndingIn(".cjs"), [COMMAND]: `${COMMAND}.ts` },
    format: "cjs",
    cjsDefault: false,
    outputOptions: {
      entryFileNames: ({ name }) => (name === COMMAND ? "[name].js" : "[name].cjs"),
      chunkFileNames: chunkNames(".cjs"),
      exports: "named",
    },
    hooks: { "build:done": () => writeFile(`dist/${dirname(COMMAND)}/package.json`, '{ "type": "commonjs" }\n') },
  },
]);
