import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { dsel } from "../cli/support.ts";
import { input } from "./commands.ts";
import { RELEASES } from "./releases.ts";

describe.each(RELEASES)("what the commands promised in $version", ({ flags, printed }) => {
  test.each(Object.entries(flags))("dsel %s takes each of its flags", async (command, promised) => {
    // Flags are read from the left, so a complaint about the last one means that the others were all accepted.
    const args = promised.flatMap((flag) => (flag.endsWith("=") ? [flag.slice(0, -1), "1"] : [flag]));
    const { stderr } = await dsel([command, ...args, "--never-a-flag"]);
    expect(stderr).toContain("--never-a-flag");
  });

  test.each(printed)("dsel $command prints the same fields for $file", async ({ command, file, json }) => {
    const { code, stdout } = await dsel(command.split(" "), { stdin: readFileSync(input(file), "utf8") });
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject(json);
  });
});
