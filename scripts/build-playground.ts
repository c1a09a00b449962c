// Builds the playground as one HTML file that needs no other: dist/playground/index.html, or in the folder given.

import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { PALETTE } from "../tools/highlight/palette.ts";
import { EXAMPLES } from "../tools/playground/examples.ts";
import { NO_FILE } from "../tools/playground/server.ts";
import { dataElement } from "../tools/playground/sketch.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const read = (...path: string[]): string => readFileSync(resolve(ROOT, ...path), "utf8");

interface Bundle {
  code: string;
  /** The folders of the packages in it. */
  packages: string[];
}

async function bundle(entry: string): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [`tools/playground/${entry}`],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format: "iife",
    // web-tree-sitter imports these only under Node.
    external: ["fs/promises", "module", "node:*"],
    logLevel: "error",
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  return { code: outputFiles[0].text, packages };
}

function noticeOf(folder: string): string {
  const { name, version, license, repository } = JSON.parse(read(folder, "package.json"));
  const file = readdirSync(resolve(ROOT, folder)).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} has no licence file, so it cannot be bundled.`);
  const source = repository ? `Source: ${repository.url ?? repository}\n` : "";
  return `${name} ${version} (${license})\n${source}\n${read(folder, file).trim()}\n`;
}

const [page, worker] = await Promise.all([bundle("page/main.ts"), bundle("worker/worker.ts")]);
const notices = [".", ...new Set([...page.packages, ...worker.packages].sort())]
  .map(noticeOf)
  .join(`\n${"-".repeat(72)}\n\n`);

// In a script element, "<!--" would change how the rest of the page is read.
const script = page.code.replaceAll("<!--", "\\x3c!--");
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
];
const colours = Object.entries(PALETTE).map(
  ([family, { light, dark }]) => `--dsel-${family}: light-dark(${light}, ${dark});`,
);
const styles = [
  read("tools/playground/page/page.css"),
  read("tools/playground/page/panes.css"),
  `:root { ${colours.join(" ")} }`,
];

const parts: Record<string, string[]> = {
  head: [
    `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
    `<style>${styles.join("\n")}</style>`,
  ],
  body: [
    NO_FILE,
    dataElement("examples", EXAMPLES),
    dataElement("licence-texts", notices),
    dataElement("worker", worker.code),
    `<script>${script}</script>`,
  ],
};

const folder = process.argv[2] ?? join(ROOT, "dist/playground");
mkdirSync(folder, { recursive: true });
const html = read("tools/playground/page/index.html").replace(/<!-- (head|body) -->/g, (_, part) =>
  parts[part].join("\n"),
);
writeFileSync(join(folder, "index.html"), html);
writeFileSync(join(folder, "LICENSES.txt"), notices);
