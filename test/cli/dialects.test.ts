import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dsel, folderWith } from "./support.ts";

const LOST = "(defn a []\n  (inc 1)\n\n(defn b []\n  (dec 1))\n";
const WHOLE = "(defn a []\n  (inc 1))\n\n(defn b []\n  (dec 1))\n";
const SWALLOWED = "(defn a []\n  (inc 1)\n\n(defn b []\n  (dec 1)))\n";
const AMBIGUOUS = "(f (g a (h b) (k c))\n";

async function fixInPlace(name, text, ...flags) {
  const path = folderWith({ [name]: text })(name);
  const result = await dsel(["fix", "--write", ...flags, path]);
  return { ...result, text: readFileSync(path, "utf8") };
}

test("a sure repair is written, in the dialect that the extension names", async () => {
  expect(await fixInPlace("a.clj", LOST)).toMatchObject({ code: 0, text: WHOLE });
});

test("an unsure repair is shown and not written, unless it is forced", async () => {
  const { code, text, stderr } = await fixInPlace("a.scm", AMBIGUOUS);
  expect([code, text]).toEqual([1, AMBIGUOUS]);
  expect(stderr).toContain("--force");
  expect(await fixInPlace("a.scm", AMBIGUOUS, "--force")).toMatchObject({ code: 0, text: "(f (g a (h b) (k c)))\n" });
});

test("balanced text is nested anew only with --nesting", async () => {
  const { text, stderr } = await fixInPlace("a.clj", SWALLOWED);
  expect([text, stderr]).toEqual([SWALLOWED, expect.stringContaining("SUSPECT_NESTING")]);
  expect(await fixInPlace("a.clj", SWALLOWED, "--nesting")).toMatchObject({ code: 0, text: WHOLE });
});

test("a folder search takes a dialect's files only when --lang names it", async () => {
  const folder = folderWith({ "a.clj": LOST, "b.el": "(a", "c.dsel": "a" })();
  expect((await dsel(["check", folder])).code).toBe(0);
  const { code, stdout } = await dsel(["check", "--lang", "clojure", folder]);
  expect([code, stdout.includes("a.clj"), stdout.includes("b.el")]).toEqual([1, true, false]);
});

test("parse shows each list's bracket and prefix", async () => {
  const { stdout } = await dsel(["parse", "--tree", "--lang", "clojure", "-"], { stdin: "#{[a]}" });
  expect(stdout).toMatch(/#\{.*\n.*\[.*\n.*a/);
});
