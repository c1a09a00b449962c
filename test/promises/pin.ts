// Records what a release promises, for the tests in this folder to hold every later version to.
// Run it on a built checkout of that release: npx tsx test/promises/pin.ts CHECKOUT

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { commandsIn, flagsIn, input, JSON_COMMANDS } from "./commands.ts";
import { describeExports, describeGrammars, unfold } from "./surface.ts";

const root = resolve(process.argv[2]);
const { version, bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const dsel = (args, stdin = "") =>
  execFileSync(process.execPath, [join(root, bin.dsel), ...args], { input: stdin, encoding: "utf8" });

const promises = {
  exports: unfold(describeExports(root)),
  grammars: unfold(describeGrammars(root)),
  flags: Object.fromEntries(commandsIn(dsel(["--help"])).map((name) => [name, flagsIn(dsel([name, "--help"]))])),
  printed: JSON_COMMANDS.map(([command, file]) => ({
    command,
    file,
    json: JSON.parse(dsel(command.split(" "), readFileSync(input(file), "utf8"))),
  })),
};
writeFileSync(new URL(`releases/${version}.json`, import.meta.url), `${JSON.stringify(promises, null, "\t")}\n`);
