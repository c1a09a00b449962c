import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT } from "./build.ts";

/** The code blocks under one heading of a page of the manual, with this checkout as the package's folder. */
export function recipesFor(heading, page = "editors") {
  const sections = readFileSync(join(ROOT, `docs/${page}.md`), "utf8").split(/^##+ /m);
  const blocks = sections.find((section) => section.startsWith(`${heading}\n`)).matchAll(/^```\w+\n(.*?)^```$/gms);
  return [...blocks].map(([, code]) => code.replaceAll("/path/to/tree-sitter-dsel", resolve(ROOT)));
}

/** Fails, and does not skip, where a program is absent or too old. `.ci/run` shows how to install each. */
export function expectProgram(name, command, ...args) {
  if (spawnSync(command, args).status !== 0) throw new Error(`These tests need ${name} on PATH.`);
}

/** The environment of a user whose home is `home`. */
export function environmentAt(home) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(XDG_|NO_COLOR$)/.test(name));
  return { ...Object.fromEntries(inherited), HOME: home, LC_ALL: "C.UTF-8" };
}
