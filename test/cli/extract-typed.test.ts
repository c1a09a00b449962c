import { expect, test } from "vitest";
import { array, number, object, string } from "../extract/support.ts";
import { dsel, folderWith } from "./support.ts";

const SCHEMA = object({ answer: number, "step?": array(string) });

async function run(flags, stdin) {
  const path = folderWith({
    schema: `\uFEFF${JSON.stringify(SCHEMA)}`,
    tools: JSON.stringify([{ name: "solve", parameters: SCHEMA }]),
  });
  return dsel(["extract", ...flags.map((flag) => (/^(schema|tools)$/.test(flag) ? path(flag) : flag)), "-"], { stdin });
}

test("--schema prints the typed value", async () => {
  const { code, stdout, stderr } = await run(["--schema", "schema"], "So: <step>a<b</step><answer>9</answer>");
  expect([code, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, value: { step: ["a<b"], answer: 9 }, prose: "So: " });
});

test("a reply that does not fit fails, and still prints what was read", async () => {
  const { code, stdout, stderr } = await run(["--schema", "schema"], "<step>a</step>\n<answer>nine</answer>");
  expect([code, JSON.parse(stdout).partial.step]).toEqual([1, ["a"]]);
  expect(stderr).toMatch(/2:1.*Expected a number/s);
});

test("--strict fails on a repair", async () => {
  const reply = "<answer>7</answer><answer>9</answer>";
  expect((await run(["--schema", "schema"], reply)).code).toBe(0);
  expect((await run(["--schema", "schema", "--strict"], reply)).code).toBe(1);
});

test("--tools prints the calls, and fails on one that is cut off", async () => {
  const call = "<function=solve><parameter=answer>9</parameter></function>";
  const { code, stdout } = await run(["--tools", "tools"], call);
  expect([code, JSON.parse(stdout).calls]).toMatchObject([0, [{ name: "solve", arguments: { answer: 9 }, ok: true }]]);
  expect((await run(["--tools", "tools"], call.slice(0, -15))).code).toBe(1);
});

test("the options reach the reader", async () => {
  const flags = ["--schema", "schema", "--unfence", "--decode-entities", "--starts-inside", "step"];
  const { stdout } = await run(flags, "```\n&lt;\n```</step><answer>1</answer>");
  expect(JSON.parse(stdout).value.step).toEqual(["<"]);
  expect((await run(["--schema", "schema", "--max-memory", "0"], "x")).stderr).toContain("TOO_LARGE");
});

test.each([
  [["--schema", "tools"], "must be a JSON Schema"],
  [["--tools", "schema"], "must be an array"],
  [["--schema", "schema", "--tools", "tools"], "cannot be used together"],
  [["--schema", "schema", "--single", "a"], "cannot be used together"],
  [["--schema", "-"], "cannot both come from standard input"],
  [["--single", "a", "--unfence"], "need --schema or --tools"],
])("%j is refused", async (flags, message) => {
  expect(await run(flags, "")).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
