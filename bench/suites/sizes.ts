import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync, version } from "esbuild";
import { printTable } from "../harness.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const ELK = "elkjs/lib/elk.bundled.js";
/** What a page has already, or loads only when it is needed. */
const LEFT_OUT = ["@codemirror/*", "@lezer/*", ELK];

function kilobytes(specifiers: string[], external = LEFT_OUT): number[] {
  const contents = specifiers.map((specifier, index) => `export * as e${index} from "${specifier}";`).join("\n");
  const [{ contents: bytes }] = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    external,
  }).outputFiles;
  return [bytes.length, gzipSync(bytes, { level: 9 }).length].map((length) => Math.round(length / 1000));
}

export default function run(): void {
  const entry = (path: string): string => `tree-sitter-dsel${path}`;
  const rows = ["", "/tlisp", "/llm", "/xml", "/extract", "/draw", "/codemirror"].map((path) => [
    `\`${entry(path)}\``,
    ...kilobytes([entry(path)]),
  ]);
  printTable(
    "Size in a page's bundle, in kB",
    ["Import", "Minified", "Gzipped"],
    [
      ...rows,
      ["The first five together", ...kilobytes(["", "/tlisp", "/llm", "/xml", "/extract"].map(entry))],
      ["elkjs, which the first `toSVG` loads", ...kilobytes([ELK], [])],
    ],
  );
  console.log(`Every export of each, WebAssembly included and CodeMirror itself left out, by esbuild ${version}.\n`);
}
