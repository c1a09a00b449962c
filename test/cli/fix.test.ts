import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { applyPatch } from "diff";
import { expect, test } from "vitest";
import { dsel, folderWith } from "./support.ts";

const BROKEN = '```dsel\n(-> a b\n(c -> d)\n(e "f g")\n```\n';
const FIXED = "(-> a b)\n(-> c d)\n(e `f g`)\n";

test("prints the repaired text and leaves the file alone", async () => {
  const path = folderWith({ "a.dsel": BROKEN });
  expect(await dsel(["fix", path("a.dsel")])).toEqual({ code: 0, stdout: FIXED, stderr: "" });
  expect(readFileSync(path("a.dsel"), "utf8")).toBe(BROKEN);
});

test("repairs any number of parentheses, in tLisp too", async () => {
  const { stdout } = await dsel(["fix", "--lang", "tlisp", "-"], { stdin: '(a "b )"\n'.repeat(200) });
  expect(stdout).toBe('(a "b )")\n'.repeat(200));
});

test("repairs tokens before the parentheses that they hide", async () => {
  const { stdout } = await dsel(["fix", "-"], { stdin: '(note "step 1 ; then 2")\n(a `b c)\n(d)' });
  expect(stdout).toBe("(note `step 1 ; then 2`)\n(a `b c`)\n(d)");
});

test.each(["(if (char=? c #\\)) 1 2)", "(display ?\\()", "#| :) |# (a)"])(
  "leaves another Lisp's %s alone",
  async (stdin) => {
    const { code, stdout, stderr } = await dsel(["fix", "--lang", "tlisp", "-"], { stdin });
    expect([code, stdout]).toEqual([1, stdin]);
    expect(stderr).toContain("another Lisp's syntax");
  },
);

test("shows what it could not fix, and exits with 1", async () => {
  const { code, stdout, stderr } = await dsel(["fix", "-"], { stdin: "(-> a" });
  expect([code, stdout]).toEqual([1, "(-> a)"]);
  expect(stderr).toContain("MISSING_ENDPOINT");
});

test("--diff gives a patch that makes the repair, and nothing for a clean file", async () => {
  expect(applyPatch(BROKEN, (await dsel(["fix", "--diff", "-"], { stdin: BROKEN })).stdout)).toBe(FIXED);
  expect((await dsel(["fix", "--diff", "-"], { stdin: FIXED })).stdout).toBe("");
});

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["a byte-order mark and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16BE and CR", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r")}`, "utf16le").swap16()],
])("--write keeps %s, and the mode", async (_name, save) => {
  const path = folderWith({ "a.dsel": save(BROKEN) });
  chmodSync(path("a.dsel"), 0o660);
  const { ino } = statSync(path("a.dsel"));
  expect(await dsel(["fix", "--write", path()])).toMatchObject({ code: 0, stdout: "" });
  expect(readFileSync(path("a.dsel"))).toEqual(save(FIXED));
  expect(statSync(path("a.dsel")).mode & 0o777).toBe(0o660);
  // Another inode: the file was replaced whole, not written into.
  expect(statSync(path("a.dsel")).ino).not.toBe(ino);
  expect(readdirSync(path())).toEqual(["a.dsel"]);
});

test("--write goes through a link, and does not touch a clean file", async () => {
  const path = folderWith({ "real.txt": BROKEN, "clean.dsel": FIXED });
  symlinkSync("real.txt", path("link.dsel"));
  const { ino } = statSync(path("clean.dsel"));
  await dsel(["fix", "--write", path("link.dsel"), path("clean.dsel")]);
  expect([lstatSync(path("link.dsel")).isSymbolicLink(), readFileSync(path("real.txt"), "utf8")]).toEqual([
    true,
    FIXED,
  ]);
  expect(statSync(path("clean.dsel")).ino).toBe(ino);
});
