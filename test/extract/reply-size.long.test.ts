// A dense reply must be read or refused, and never end the process. The heap and maxMemory are both an eighth of the
// usual ones, so that the test is quick.

import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { array, object, string } from "./support.ts";

const SCHEMA = object({
  "a?": string,
  "list?": array({}),
  "map?": { type: "object" },
  "row?": array(object({ x: string })),
});

/** It shortens the text until that is read, so the last length tried is near the most that the estimate lets through. */
const PROGRAM = `
import { extractObject, extractToolCalls } from ${JSON.stringify(new URL("../../bindings/extract/index.ts", import.meta.url).href)};
const [schema, before, unit, after] = JSON.parse(process.argv[1]);
for (let count = 2 ** 21; ; count = Math.floor(count * 0.7)) {
  const units = unit.includes("#") ? Array.from({ length: count / 8 }, (_, at) => unit.replaceAll("#", at)).join("") : unit.repeat(count);
  const text = before + units + after;
  const options = { maxMemory: 240 };
  const { diagnostics } = /tool|invoke/.test(before + unit) ? extractToolCalls(text, [], options) : extractObject(text, schema, options);
  if (diagnostics[0]?.code === "TOO_LARGE") continue;
  console.log(diagnostics.length);
  break;
}`;

test.each([
  ["", "<a>", ""],
  ["", "<a>x</a></a>", ""],
  ["", "<row x=1/>", ""],
  ["<map>", "<k#/>", "</map>"],
  ["<list>[", "[0],", "]</list>"],
  ["<row>[", "{},", "]</row>"],
  ["", "<invoke name=f/>", ""],
  ["<tool_call>[", "1,", "]</tool_call>"],
])("%s%s…%s", (...parts) => {
  const flags = ["--max-old-space-size=256", "--import", "tsx", "--input-type=module", "--eval", PROGRAM];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, JSON.stringify([SCHEMA, ...parts])], {
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(Number.parseInt(stdout, 10)).toBeLessThanOrEqual(1000);
});
