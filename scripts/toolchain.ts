// Finds the Tree-sitter CLI and a WASM compiler: by the usual downloads where they work, else from package registries.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../package.json" with { type: "json" };

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const CLI_VERSION = manifest.devDependencies["tree-sitter-cli"];
const CLI_PACKAGE = join(ROOT, "node_modules", "tree-sitter-cli");
const EXECUTABLE = process.platform === "win32" ? "tree-sitter.exe" : "tree-sitter";
const CARGO_ROOT = join(homedir(), ".cache", "tree-sitter-dsel", CLI_VERSION);
const DOWNLOAD_TIMEOUT_MS = 120_000;

function printsVersion(command: string, version: string): boolean {
  return spawnSync(command, ["--version"], { encoding: "utf8" }).stdout?.includes(version) ?? false;
}

/** The pinned CLI. Another version would generate another parser. */
export function findTreeSitter(): string {
  const fromNpm = join(CLI_PACKAGE, EXECUTABLE);
  const fromCargo = join(CARGO_ROOT, "bin", EXECUTABLE);
  const installed = [fromNpm, fromCargo, EXECUTABLE].find((command) => printsVersion(command, CLI_VERSION));
  if (installed) return installed;

  // package.json turns this install script off, because offline it would fail the whole of `npm install`.
  spawnSync(process.execPath, ["install.js"], { cwd: CLI_PACKAGE, timeout: DOWNLOAD_TIMEOUT_MS });
  if (printsVersion(fromNpm, CLI_VERSION)) return fromNpm;

  console.error("The Tree-sitter CLI could not be downloaded. Building it with cargo, which takes a few minutes.");
  const options = ["--version", CLI_VERSION, "--locked", "--no-default-features", "--root", CARGO_ROOT];
  execFileSync("cargo", ["install", "tree-sitter-cli", ...options], { stdio: "inherit" });
  return fromCargo;
}

/** Compiles the grammar in `folder` with the system's clang if it can target WASI, else with the CLI's wasi-sdk. */
export function compileWasm(name: string, folder: string, output: string): void {
  const clang = "/usr/lib/llvm-19/bin/clang";
  if (existsSync(clang) && existsSync("/usr/include/wasm32-wasi")) {
    const sources = readdirSync(join(folder, "src")).filter((file) => file.endsWith(".c"));
    const compile = ["--target=wasm32-unknown-wasi", "--sysroot=/usr", "-fPIC", "-O3", "-DNDEBUG", "-I", "."];
    const link = ["-shared", "-nostdlib", "-fvisibility=hidden", "-Wl,--allow-undefined", "-Wl,--no-entry"];
    const result = [`-Wl,--export=tree_sitter_${name}`, "-Wl,--strip-debug", "-o", output];
    execFileSync(clang, [...compile, ...link, ...sources, ...result], { cwd: join(folder, "src"), stdio: "inherit" });
  } else if (
    spawnSync(findTreeSitter(), ["build", "--wasm", "-o", output, folder], { stdio: "inherit" }).status !== 0
  ) {
    throw new Error("No WASM compiler. Without internet access, run: apt-get install clang-19 lld-19 wasi-libc");
  }
}
