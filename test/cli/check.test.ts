import { expect, test } from "vitest";
import { dsel, folderWith } from "./support.ts";

test("shows the place, the line, a caret and the fix", async () => {
  const { code, stdout } = await dsel(["check", "-"], { stdin: "(a)\n\t(方形 -> b)\n" });
  expect(stdout).toBe(`<stdin>:2:6: error RESERVED_WORD: "->" comes first in an arrow. Write (-> a b), not (a -> b).
 2 |     (方形 -> b)
   |           ^^
   fix: Move "->" to the front
 2 |     (-> 方形 b)

1 error and 0 warnings in 1 file.
`);
  expect(code).toBe(1);
});

test("crops a long line around the fault", async () => {
  const { stdout } = await dsel(["check", "-"], { stdin: `${"a ".repeat(5000)}()${" b".repeat(5000)}` });
  const [, line, carets] = stdout.split("\n");
  expect(line).toMatch(/^ 1 \| …(a ){25}\(\)( b){34}…$/);
  expect(carets.indexOf("^^")).toBe(line.indexOf("()"));
});

test("--json is indented as JSON.stringify would, for any number of files", async () => {
  const path = folderWith({ "a.dsel": "(a", "b.dsel": "b" });
  const { stdout } = await dsel(["check", "--json", path()]);
  expect(stdout).toBe(`${JSON.stringify(JSON.parse(stdout), null, 2)}\n`);
  expect((await dsel(["check", "--json", path("absent.dsel")])).stdout).toBe("[]\n");
});

test("warnings exit with 0, unless --strict", async () => {
  const stdin = '"a b"';
  expect([
    (await dsel(["check", "-"], { stdin })).code,
    (await dsel(["check", "--strict", "-"], { stdin })).code,
  ]).toEqual([0, 1]);
});

test("searches folders for known formats, but not hidden ones or node_modules", async () => {
  const path = folderWith({
    "b.dsel": "(",
    "a/c.tlisp": "()",
    "notes.txt": "(",
    ".git/x.dsel": "(",
    "node_modules/x.dsel": "(",
  });
  const { code, stdout } = await dsel(["check", "--json", path()]);
  expect(JSON.parse(stdout).map(({ file, diagnostics }) => [file, diagnostics.length])).toEqual([
    [path("a/c.tlisp"), 0],
    [path("b.dsel"), 2],
  ]);
  expect(code).toBe(1);
});

test("an unreadable file or an empty folder exits with 2, and the rest are still checked", async () => {
  const path = folderWith({ "good.dsel": "a", "empty/notes.txt": "" });
  const { code, stdout, stderr } = await dsel(["check", path("absent.dsel"), path("empty"), path("good.dsel")]);
  expect([code, stdout]).toEqual([2, "No faults in 1 file.\n"]);
  expect(stderr).toMatch(/Cannot read .*absent.dsel.*\n.*There are no .dsel.* files in /);
});

test.each([
  [{ terminal: true }, true],
  [{ terminal: false }, false],
  [{ terminal: true, env: { NO_COLOR: "1" } }, false],
])("colour with %j: %s", async (host, isColoured) => {
  expect((await dsel(["check", "-"], { stdin: "(", ...host })).stdout.includes("\x1b[")).toBe(isColoured);
});

test.each([
  ["dsel", "(a)".repeat(15_000)],
  ["tlisp", "(a)".repeat(15_000)],
  ["scheme", "(a)".repeat(15_000)],
  ["xml", `<a>${"<b/>".repeat(15_000)}</a>`],
])("--max-memory counts megabytes for %s", async (lang, stdin) => {
  const parseWithin = (limit) => dsel(["parse", "--tree", "--lang", lang, "--max-memory", limit, "-"], { stdin });
  expect(await parseWithin("1")).toMatchObject({ code: 1, stderr: expect.stringContaining("maxMemory") });
  expect((await parseWithin("100")).code).toBe(0);
});
