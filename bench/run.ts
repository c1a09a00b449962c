// Runs every suite in suites/, or those named, each in a fresh process, and prints Markdown.
// A suite is a module whose default export measures and prints. It imports the built package from dist/.

import { readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { inFreshProcess } from "./harness.ts";

const folder = new URL("suites/", import.meta.url);
const available = readdirSync(folder).map((file) => file.replace(/\.ts$/, ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : available;
const unknown = chosen.filter((name) => !available.includes(name));
if (unknown.length > 0) {
  console.error(`There is no suite "${unknown[0]}". The suites are ${available.join(", ")}.`);
  process.exit(2);
}

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}, ${memory} GB.\n`);
for (const name of chosen) {
  const url = new URL(`${name}.ts`, folder).href;
  inFreshProcess(url, "default");
}
