import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { dsel, folderWith } from "./support.ts";

const latin1 = (encoding, body) => Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>${body}`, "latin1");

describe("dsel on XML", () => {
  test("parse prints the tree and the diagnostics", async () => {
    const path = folderWith({ "reply.xml": '<a k="v">1 < 2' });
    const { code, stdout } = await dsel(["parse", path("reply.xml")]);
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      ast: { children: [{ name: "a", attributes: { k: "v" }, ending: "eof", children: [{ content: "1 < 2" }] }] },
      diagnostics: [
        { code: "UNCLOSED_TAG", severity: "error", fix: { title: "Add </a>" } },
        { code: "INVALID_CHARACTER", severity: "warning", span: { start: { line: 1, column: 12 } } },
      ],
    });
  });

  test("parse --tree shows how elements ended", async () => {
    const { stdout } = await dsel(["parse", "--tree", "--lang", "xml", "-"], {
      stdin: '<a k="v">\n<b>x</b>\n<!--c-->',
    });
    expect(stdout).toBe('element (cut off) a k="v"\n├─ element b\n│  └─ text x\n└─ comment c\n');
  });

  test.each([
    [[], 0],
    [["--mode", "luciform-permissive"], 0],
    [["--mode", "permissive"], 1],
    [["--mode", "strict"], 1],
    [["--max-recoveries", "0"], 1],
    [["--max-depth", "1"], 0],
    [["--max-depth", "0"], 1],
    [["--mode", "lax"], 2],
  ])("check %j exits with %i on a bare &", async (flags, expected) => {
    const path = folderWith({ "a.xml": "<a>R&D</a>" });
    expect((await dsel(["check", ...flags, path("a.xml")])).code).toBe(expected);
  });

  test("the declared encoding is honoured, and kept by fix --write", async () => {
    const path = folderWith({ "a.xml": latin1("windows-1252", "<a>caf\xE9 & \x80") });
    expect((await dsel(["parse", path("a.xml")])).stdout).toContain("café & €");
    expect((await dsel(["fix", "--write", path("a.xml")])).code).toBe(0);
    expect(readFileSync(path("a.xml"))).toEqual(latin1("windows-1252", "<a>caf\xE9 &amp; \x80</a>"));
  });

  test("so is ISO-8859-1, where it differs from Windows-1252", async () => {
    const path = folderWith({ "a.xml": latin1("ISO-8859-1", "<a>\x85\xE9") });
    await dsel(["fix", "--write", path("a.xml")]);
    expect(readFileSync(path("a.xml"))).toEqual(latin1("ISO-8859-1", "<a>\x85\xE9</a>"));
  });

  test.each([
    ["utf16le", "\uFEFF", "UTF-8", 1],
    ["utf16le", "\uFEFF", "UTF-16", 0],
    ["utf8", "", "UTF-16", 1],
    ["utf8", "\uFEFF", "ISO-8859-1", 1],
    ["utf8", "", "ISO-8859-1", 0],
  ])("a strict check of %s after %j, declared as %s, exits with %i", async (saved, mark, declared, expected) => {
    const path = folderWith({ "a.xml": Buffer.from(`${mark}<?xml version="1.0" encoding="${declared}"?><a/>`, saved) });
    const { code, stdout } = await dsel(["check", "--mode", "strict", path("a.xml")]);
    expect([code, stdout.includes(`The declaration says ${declared}`)]).toEqual([expected, expected === 1]);
    expect((await dsel(["check", path("a.xml")])).code).toBe(0);
  });

  test("well-formed XML is left alone, though a tag in it stands between backticks", async () => {
    const stdin = "<r><k>`</k>`</r>";
    expect(await dsel(["fix", "--lang", "xml", "-"], { stdin })).toMatchObject({ code: 0, stdout: stdin });
  });

  test("fix escapes a < that only looks like the start of a tag", async () => {
    const { stdout } = await dsel(["fix", "--lang", "xml", "-"], { stdin: "<t>if a<b and c>d stop</t>" });
    expect(stdout).toBe("<t>if a&lt;b and c>d stop</t>");
  });

  test("UTF-16 is kept too", async () => {
    const path = folderWith({ "a.xml": Buffer.from("\uFEFF<a>é", "utf16le") });
    await dsel(["fix", "--write", path("a.xml")]);
    expect(readFileSync(path("a.xml"), "utf16le")).toBe("\uFEFF<a>é</a>");
  });

  test("a file that cannot be written back is left alone", async () => {
    const original = latin1("Shift_JIS", "<a>\x93\xFA");
    const path = folderWith({ "a.xml": original });
    const { code, stderr } = await dsel(["fix", "--write", path("a.xml")]);
    expect([code, stderr, readFileSync(path("a.xml"))]).toEqual([2, expect.stringContaining("shift_jis"), original]);
  });

  test("bytes in an undeclared encoding are refused, with their place", async () => {
    const path = folderWith({ "a.xml": Buffer.from("<a>\ncaf\xE9</a>", "latin1") });
    const { code, stderr } = await dsel(["check", path("a.xml")]);
    expect([code, stderr]).toEqual([2, expect.stringContaining("Line 2, column 4: The input is not valid UTF-8")]);
  });
});

describe("dsel extract", () => {
  const REPLY = "Plan: <step>A</step><step>1 < 2</step>\n<answer> 42 </answer>";
  const run = (flags, stdin = REPLY) => dsel(["extract", ...flags, "-"], { stdin });
  const printed = async (flags, stdin) => JSON.parse((await run(flags, stdin)).stdout);

  test("prints the tags as JSON", async () => {
    expect(await printed(["--single", "answer", "--list", "step", "--optional", "note,why"])).toEqual({
      answer: "42",
      step: ["A", "1 < 2"],
      note: null,
      why: null,
      untagged: "Plan:",
      warnings: [],
    });
  });

  test("takes a nested configuration from a file", async () => {
    const path = folderWith({ "c.json": '{ "a": { "type": "list", "children": { "b": "single" } } }' });
    expect((await printed(["--config", path("c.json")], "<a><b>1</b></a><a><b>2</b></a>")).b).toEqual(["1", "2"]);
  });

  test("passes its options on", async () => {
    const flags = ["--single", "t,code", "--starts-inside", "t", "--raw", "code", "--no-trim", "--decode-entities"];
    expect(await printed(flags, " &lt; </t><code><p></code>")).toMatchObject({ t: " < ", code: "<p>" });
  });

  test("shows a fault in the reply, and --recover gets past it", async () => {
    const { code, stdout, stderr } = await run(["--single", "a"], "x\n<a>cut");
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toContain("<stdin>:2:1: error XMLFormatError: Unclosed tags remain.");
    expect(await printed(["--single", "a", "--recover"], "<a>cut")).toMatchObject({ a: "cut", incomplete: ["a"] });
  });

  test("--strict fails on a warning", async () => {
    expect((await run(["--single", "answer", "--strict"])).code).toBe(1);
  });

  test("a tag named like a property of the result is not lost", async () => {
    expect(await printed(["--single", "warnings"], "<warnings>w</warnings>")).toMatchObject({
      "<warnings>": "w",
      warnings: [],
    });
  });

  test.each([
    [[], "Say which tags"],
    [["--single", "<a>"], "--single takes a tag's name"],
    [["--single", "a", "--list", "a"], "cannot be both"],
    [["--single", "a", "--config", "c.json"], "cannot be used together"],
    [["--single", "a", "--strict", "--recover"], "cannot be used together"],
    [["--config", "-"], "cannot both come from standard input"],
    [["--config", "absent.json"], "Cannot read absent.json"],
  ])("%j is refused", async (flags, message) => {
    expect(await run(flags)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });

  test.each([
    ["{ a: 1 }", "is not JSON"],
    ['{ "a": "many" }', "invalid configuration: 'many'"],
  ])("the configuration %s is refused", async (content, message) => {
    const path = folderWith({ "c.json": content });
    expect(await run(["--config", path("c.json")])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
