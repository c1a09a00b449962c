import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../../package.json" with { type: "json" };
import { ROOT } from "./build.ts";

const SYSTEM_MODULES = fileURLToPath(new URL("../node_modules", import.meta.url));

/** The path of a command that the system tests install. */
export const tool = (name) => join(SYSTEM_MODULES, ".bin", name);

/** Runs a command to its end, and gives its output. No tool may report on its use. */
export function run(cwd, command, ...args) {
  const quiet = { NEXT_TELEMETRY_DISABLED: "1", WRANGLER_SEND_METRICS: "false", WRANGLER_HIDE_BANNER: "true" };
  // Vitest's NODE_ENV would make a host build for tests.
  const env = { ...process.env, ...quiet, NODE_ENV: undefined };
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Packs the package, which the global set-up has built, and gives the tarball's path. */
export function pack(folder) {
  run(ROOT, "npm", "pack", "--ignore-scripts", "--pack-destination", folder);
  return join(folder, `${manifest.name}-${manifest.version}.tgz`);
}

/** Makes a new project with these dependencies. */
export function install(folder, ...sources) {
  writeFiles(folder, { "package.json": "{}" });
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", ...sources);
}

/** Gives a project some of the packages in `from`, which is quicker than installing them again. */
export function lend(folder, names, from = SYSTEM_MODULES) {
  for (const name of names) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(join(from, name), join(folder, "node_modules", name));
  }
}
