import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { dsel, folderWith } from "./support.ts";

const SOURCE = "(größe 方形\n  (-> is_a `a\nb` 🟦))\n";

test("prints the Things and diagnostics as JSON, indented as JSON.stringify would", async () => {
  const { code, stdout } = await dsel(["parse", "-"], { stdin: "(a (-> b c) (d))" });
  const atom = (id, label) => ({ kind: "atom", id, label });
  const items = [
    { kind: "arrow", id: "t2", label: null, from: atom("t3", "b"), to: atom("t4", "c") },
    { kind: "box", id: "t5", label: "d", items: [] },
  ];
  expect(stdout).toBe(
    `${JSON.stringify({ ast: [{ kind: "box", id: "t1", label: "a", items }], diagnostics: [] }, null, 2)}\n`,
  );
  expect(code).toBe(0);
});

test("a self-loop's `to` repeats only kind, id and label, so forty nested ones stay small", async () => {
  const { stdout } = await dsel(["parse", "-"], { stdin: `${"(id-> ".repeat(40)}(a b)${")".repeat(40)}` });
  expect(JSON.parse(stdout).ast[0].to).toEqual({ kind: "arrow", id: "t2", label: null });
  expect(stdout.length).toBeLessThan(50_000);
});

test.each([[[]], [["--tree"]], [["--cst"]]])("prints nesting 10,000 deep in linear space with %j", async (flags) => {
  const { code, stdout } = await dsel(["parse", ...flags, "-"], { stdin: "(a ".repeat(10_000) + ")".repeat(10_000) });
  expect(code).toBe(0);
  expect(stdout.length).toBeLessThan(10_000 * 600);
});

test("a text with errors still prints, and exits with 1; --strict prints only the faults", async () => {
  const recovered = await dsel(["parse", "-"], { stdin: "(a" });
  expect([recovered.code, JSON.parse(recovered.stdout).diagnostics[0].code]).toEqual([1, "MISSING_CLOSE_PAREN"]);
  const strict = await dsel(["parse", "--strict", "-"], { stdin: "(a" });
  expect(strict).toEqual({ code: 1, stdout: "", stderr: expect.stringContaining("<stdin>:1:1: error") });
});

test("--tree and --cst print trees for people", async () => {
  const stdin = "(shapes (-> is_a a `b c`) (id-> d)";
  expect((await dsel(["parse", "--tree", "-"], { stdin })).stdout).toBe(`box shapes
├─ arrow is_a
│  ├─ from: atom a
│  └─ to: atom \`b c\`
└─ self-loop
   └─ on: atom d
`);
  expect((await dsel(["parse", "--cst", "-"], { stdin: "(a" })).stdout).toBe(`document 1:1-1:3
  box 1:1-1:3
    "(" 1:1-1:2
    label: bare_label 1:2-1:3 a
    MISSING ")" 1:3-1:3
`);
});

test("--recover and --max-recoveries reach the parser", async () => {
  const count = async (...flags) =>
    JSON.parse((await dsel(["parse", ...flags, "-"], { stdin: "(a\n(b)" })).stdout).ast.length;
  expect([
    await count(),
    await count("--recover", "layout"),
    await count("--recover", "off"),
    await count("--max-recoveries", "0"),
  ]).toEqual([1, 2, 0, 0]);
});

test.each(["--max-depth", "--max-length"])("%s moves a limit", async (flag) => {
  const exitWith = async (limit) => (await dsel(["parse", flag, limit, "-"], { stdin: "(a (b))" })).code;
  expect([await exitWith("1"), await exitWith("7")]).toEqual([1, 0]);
});

test("reads tLisp by extension or by --lang", async () => {
  const path = folderWith({ "a.TLISP": '(a "b c"', "a.kif": '(a "b c"' });
  const byExtension = await dsel(["parse", path("a.TLISP")]);
  expect(JSON.parse(byExtension.stdout)).toMatchObject({
    ast: { name: "list" },
    diagnostics: [{ code: "MISSING_CLOSE_PAREN" }],
  });
  expect(await dsel(["parse", "--lang", "tlisp", path("a.kif")])).toEqual(byExtension);
  expect((await dsel(["parse", "--tree", path("a.TLISP")])).stdout).toBe(
    'list\n├─ atom a\n├─ atom "b c"\n└─ €rror missing_rparen\n',
  );
});

describe("files as people save them", () => {
  test.each([
    ["CRLF", SOURCE.replaceAll("\n", "\r\n")],
    ["CR", SOURCE.replaceAll("\n", "\r")],
    ["a byte-order mark", `\ufeff${SOURCE}`],
    ["UTF-16LE", Buffer.from(`\ufeff${SOURCE}`, "utf16le")],
    ["UTF-16BE without a mark", Buffer.from(SOURCE, "utf16le").swap16()],
    ["tabs and no-break spaces", SOURCE.replace("  ", "\t").replaceAll(" ", "\u00a0")],
  ])("%s gives the same Things", async (_name, stdin) => {
    expect(await dsel(["parse", "-"], { stdin })).toEqual(await dsel(["parse", "-"], { stdin: SOURCE }));
  });

  test("a legacy encoding is named, not garbled", async () => {
    const { code, stdout, stderr } = await dsel(["parse", "-"], { stdin: Buffer.from("(größe)", "latin1") });
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/<stdin>: .*not valid UTF-8 at line 1, column 4.*Windows-1252/);
  });
});

test.each([
  ["parse"],
  ["parse", "--tree"],
  ["parse", "--cst"],
  ["check"],
  ["check", "--json"],
  ["fix"],
  ["fix", "--diff"],
])("no control character of a label or a file name reaches the terminal: %s %s", async (...command) => {
  const name = "a\x1b[31m.dsel";
  const path = folderWith({ [name]: "(\x1b[2Ja\x07 `\x9b\x7f\u202e\rb`" });
  const { stdout, stderr } = await dsel([...command, path(name)], { terminal: true, env: { NO_COLOR: "1" } });
  expect(stdout + stderr).toContain("\\u001b");
  expect(stdout + stderr).not.toMatch(/[^\n\P{Cc}]|\u202e/u);
});

describe("usage", () => {
  test("--help and --version", async () => {
    expect(await dsel(["--version"])).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: "" });
    expect(await dsel(["--help"])).toMatchObject({ code: 0, stdout: expect.stringContaining("Usage: dsel COMMAND") });
    expect(await dsel(["parse", "--help"])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("Usage: dsel parse"),
    });
  });

  test("parse takes --json, its default", async () => {
    expect(await dsel(["parse", "--json", "-"], { stdin: SOURCE })).toEqual(
      await dsel(["parse", "-"], { stdin: SOURCE }),
    );
  });

  test.each([
    [[], /Usage: dsel COMMAND/],
    [["prase"], /no command "prase"/],
    [["format"], /Use "dsel fmt"/],
    [["check", "--fix", "-"], /run "dsel fix --write"/],
    [["parse"], /Name a file/],
    [["parse", "a", "b"], /only one file/],
    [["parse", "--tre", "-"], /Unknown option '--tre'.\nRun "dsel parse --help"/],
    [["parse", "--tree", "--cst", "-"], /cannot be used together/],
    [["parse", "--lang", "cobol", "-"], /--lang must be one of dsel, tlisp/],
    [["parse", "--max-recoveries", "many", "-"], /whole number/],
    [["parse", "absent.dsel"], /Cannot read absent.dsel: no such file/],
    [["parse", "."], /it is a folder/],
    [["fix", "--write", "-"], /needs a file/],
  ])("%j exits with 2", async (args, message) => {
    expect(await dsel(args)).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
  });
});
