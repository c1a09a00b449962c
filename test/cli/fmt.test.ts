import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { dsel, folderWith } from "./support.ts";

const MESSY = "(shapes   square ; four sides\ncircle)";
const TIDY = "(shapes\n  square ; four sides\n  circle)\n";
const read = (path) => readFileSync(path, "utf8");

test("prints a file formatted, and leaves it as it is", async () => {
  const at = folderWith({ "a.dsel": MESSY });
  expect(await dsel(["fmt", at("a.dsel")])).toEqual({ code: 0, stdout: TIDY, stderr: "" });
  expect(read(at("a.dsel"))).toBe(MESSY);
});

test("reads standard input, at a given width", async () => {
  expect((await dsel(["fmt", "--width", "6", "-"], { stdin: "(a b c)" })).stdout).toBe("(a\n  b\n  c)\n");
});

test("--check names only the DSEL files that would change", async () => {
  const at = folderWith({ "messy.dsel": MESSY, "tidy.dsel": TIDY, "other.tlisp": MESSY });
  expect(await dsel(["fmt", "--check", at()])).toEqual({
    code: 1,
    stdout: `${at("messy.dsel")} is not formatted\n`,
    stderr: "",
  });
  expect(await dsel(["fmt", "--check", at("tidy.dsel")])).toEqual({ code: 0, stdout: "", stderr: "" });
});

test("--check with --diff shows the change", async () => {
  const { code, stdout } = await dsel(["fmt", "--check", "--diff", "-"], { stdin: "(a  b)\n" });
  expect(code).toBe(1);
  expect(stdout).toContain("-(a  b)\n+(a b)\n");
});

test("--write swaps in a new file with the same mode, and touches no other", async () => {
  const at = folderWith({ "messy.dsel": MESSY, "tidy.dsel": TIDY });
  chmodSync(at("messy.dsel"), 0o640);
  const [messy, tidy] = [statSync(at("messy.dsel")), statSync(at("tidy.dsel"))];
  expect(await dsel(["fmt", "--write", at()])).toEqual({
    code: 0,
    stdout: "",
    stderr: `Formatted ${at("messy.dsel")}\n`,
  });
  expect(read(at("messy.dsel"))).toBe(TIDY);
  expect(statSync(at("messy.dsel")).mode).toBe(messy.mode);
  expect(statSync(at("messy.dsel")).ino).not.toBe(messy.ino);
  expect(statSync(at("tidy.dsel")).ino).toBe(tidy.ino);
  expect(readdirSync(at())).toEqual(["messy.dsel", "tidy.dsel"]);
});

test.each(["utf8", "utf16le"])("--write keeps %s, its byte-order mark and CRLF", async (encoding) => {
  const encode = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, encoding);
  const at = folderWith({ "a.dsel": encode(MESSY) });
  await dsel(["fmt", "--write", at("a.dsel")]);
  expect(readFileSync(at("a.dsel"))).toEqual(encode(TIDY));
});

test("a file with errors is left alone, with the reason, and the others are still done", async () => {
  const broken = "(-> a  b\n(-> c d)\n";
  const at = folderWith({ "broken.dsel": broken, "messy.dsel": MESSY });
  const { code, stderr } = await dsel(["fmt", "--write", at()]);
  expect(code).toBe(1);
  expect(stderr).toContain("broken.dsel:1:1: error MISSING_CLOSE_PAREN");
  expect(stderr).toContain("broken.dsel has errors, so it was left alone");
  expect([read(at("broken.dsel")), read(at("messy.dsel"))]).toEqual([broken, TIDY]);
});

test("a file of another kind is not rewritten without --lang", async () => {
  const at = folderWith({ "README.md": "Two words", "a.tlisp": MESSY });
  for (const args of [["--write", at("README.md")], [at("a.tlisp")]]) {
    expect(await dsel(["fmt", ...args])).toMatchObject({ code: 2, stderr: expect.stringContaining("add --lang dsel") });
  }
  expect(read(at("README.md"))).toBe("Two words");
  await dsel(["fmt", "--write", "--lang", "dsel", at("README.md")]);
  expect(read(at("README.md"))).toBe("Two\nwords\n");
});

test.each([
  [[], "Name a file"],
  [["--check", "--write", "a.dsel"], "cannot be used together"],
  [["--write", "-"], "needs a file"],
  [["--width", "wide", "-"], "--width takes a whole number"],
  [["--lang", "tlisp", "-"], "--lang must be"],
  [["absent.dsel"], "no such file"],
])("%j is refused", async (args, message) => {
  expect(await dsel(["fmt", ...args])).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});
