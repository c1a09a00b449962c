import { expect, test } from "vitest";
import { dsel, folderWith } from "./support.ts";

const EXAMPLE = "examples/review.llm";

test("parse prints the document as JSON", async () => {
  const { code, stdout } = await dsel(["parse", EXAMPLE]);
  const { ast, diagnostics } = JSON.parse(stdout);
  expect([code, diagnostics]).toEqual([0, []]);
  expect(ast.content.map(({ type, tagName }) => tagName ?? type)).toEqual(["Text", "System", "Context", "Task"]);
});

test("--tree shows the outline of tags and titles", async () => {
  const { stdout } = await dsel(["parse", "--tree", EXAMPLE]);
  expect(stdout).toBe('tag System\ntag Context\n├─ tag File "src/clamp.ts"\n└─ tag Test_Output\ntag Task\n');
});

test("check reads other files with --lang llm", async () => {
  const path = folderWith({ "prompt.txt": "intro\n<Task>\nGo.\n" });
  const { code, stdout, stderr } = await dsel(["check", "--lang", "llm", path("prompt.txt")]);
  expect(code).toBe(1);
  expect(stdout + stderr).toMatch(/prompt\.txt:2:1.*UNCLOSED_TAG/s);
});

test("fix closes a tag", async () => {
  const { stdout } = await dsel(["fix", "--lang", "llm", "-"], { stdin: "<Task>\nGo.\n" });
  expect(stdout).toBe("<Task>\nGo.\n</Task>\n");
});

test.each([
  [["parse", "--tree"], "tag task"],
  [["check"], "UNCLOSED_TAG"],
  [["fix"], "</notes>"],
  [["draw", "--format", "dot"], "task"],
  [["highlight", "--html"], '<span class="dsel-tag">&#60;task'],
])("%j takes --tag-case any", async (command, expected) => {
  const stdin = "<task>\nGo.\n</task>\n<notes>\nNone.\n";
  const run = async (...flags) => (await dsel([...command, "--lang", "llm", ...flags, "-"], { stdin })).stdout;
  expect(await run("--tag-case", "any")).toContain(expected);
  expect(await run()).not.toContain(expected);
});
