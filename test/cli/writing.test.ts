// What reaches files and pipes: the right bytes, all of them or none, and the true exit code.

import { execFileSync } from "node:child_process";
import {
  chmodSync,
  chownSync,
  closeSync,
  linkSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { replaceFile } from "../../tools/cli/write-file.ts";
import { dsel, folderWith } from "./support.ts";

const read = (path) => readFileSync(path, "utf8");
const xmlIn = (encoding, body) => `<?xml version="1.0" encoding="${encoding}"?>\n${body}`;

/** A file's name, its text before and after `fix`, and how it is saved. */
const SAVED = [
  ["latin.xml", xmlIn("ISO-8859-1", "<a>São & é</a>\n"), xmlIn("ISO-8859-1", "<a>São &amp; é</a>\n"), "latin1"],
  ["wide.xml", `\ufeff${xmlIn("UTF-16", "<a>& é</a>\n")}`, `\ufeff${xmlIn("UTF-16", "<a>&amp; é</a>\n")}`, "utf16le"],
  ["marked.dsel", "\ufeff(-> é b\n", "\ufeff(-> é b)\n", "utf8"],
  ["wide.dsel", "\ufeff(-> é b\r\n(c)", "\ufeff(-> é b)\r\n(c)", "utf16le"],
  ["two words.dsel", "(-> a b\r\n(c)\r\n", "(-> a b)\r\n(c)\r\n", "utf8"],
  ['é "q"\\\t.dsel', "(-> a b\r(c)\r", "(-> a b)\r(c)\r", "utf8"],
];

test.each(SAVED)("fix prints %s in its own encoding, but a terminal gets text", async (name, before, after, saved) => {
  const path = folderWith({ [name]: Buffer.from(before, saved) });
  expect((await dsel(["fix", path(name)], { encoding: saved })).stdout).toBe(after);
  expect((await dsel(["fix", path(name)], { terminal: true })).stdout).toBe(
    after.replace("\ufeff", "").replace(/\r\n?/g, "\n"),
  );
});

test("so does fmt", async () => {
  const stdin = Buffer.from("\ufeff(é  b)", "utf16le");
  expect((await dsel(["fmt", "-"], { stdin, encoding: "utf16le" })).stdout).toBe("\ufeff(é b)\n");
});

describe.skipIf(process.platform === "win32")("on a POSIX system", () => {
  async function patchWith(folder, args) {
    const previous = process.cwd();
    process.chdir(folder);
    onTestFinished(() => process.chdir(previous));
    const { stdout } = await dsel([...args, "--diff"], { encoding: "latin1" });
    execFileSync("patch", ["-p0", "--batch", "--fuzz=0"], { input: Buffer.from(stdout, "latin1") });
  }

  test.each(SAVED)("patch -p0 applies the diff of %s", async (name, before, after, saved) => {
    const path = folderWith({ [name]: Buffer.from(before, saved) });
    await patchWith(path(), ["fix", name]);
    expect(readFileSync(path(name), saved)).toBe(after);
  });

  test("and that of a link, named by its absolute path", async () => {
    const path = folderWith({ "sub/real.txt": "(a" });
    symlinkSync("sub/real.txt", path("link.dsel"));
    await patchWith(path(), ["fix", path("link.dsel")]);
    expect(read(path("sub/real.txt"))).toBe("(a)");
  });

  test("--write keeps a hard link, whether the file grows or shrinks", async () => {
    const path = folderWith({ "a.dsel": "(a     b" });
    linkSync(path("a.dsel"), path("b"));
    await dsel(["fix", "--write", path("a.dsel")]);
    expect(read(path("b"))).toBe("(a     b)");
    await dsel(["fmt", "-w", path("a.dsel")]);
    expect([read(path("b")), readdirSync(path())]).toEqual(["(a b)\n", ["a.dsel", "b"]]);
  });

  test.skipIf(process.getuid?.() !== 0)("a member of a file's group leaves its owner and group as they are", () => {
    const [owner, member, group] = [2001, 2002, 2003];
    const path = folderWith({ "a.dsel": "old" });
    chmodSync(path(), 0o777);
    chownSync(path("a.dsel"), owner, group);
    chmodSync(path("a.dsel"), 0o664);
    const groups = process.getgroups();
    process.setgroups([group]);
    process.seteuid(member);
    try {
      replaceFile(path("a.dsel"), Buffer.from("old"), Buffer.from("newer"));
    } finally {
      process.seteuid(0);
      process.setgroups(groups);
    }
    expect(statSync(path("a.dsel"))).toMatchObject({ uid: owner, gid: group, mode: 0o100664 });
    expect(read(path("a.dsel"))).toBe("newer");
  });

  test("-o goes through links to a file that is not there yet", async () => {
    const path = folderWith({ "a.dsel": "a", "pictures/keep": "" });
    symlinkSync("pictures/a.dot", path("second.dot"));
    symlinkSync("second.dot", path("first.dot"));
    await dsel(["draw", path("a.dsel"), "-o", path("first.dot")]);
    expect(lstatSync(path("first.dot")).isSymbolicLink()).toBe(true);
    expect(read(path("pictures/a.dot"))).toContain("digraph");
  });

  test("-o with the name of an open descriptor writes to that descriptor", async () => {
    const path = folderWith({ "a.dsel": "a", log: "earlier\n" });
    const draw = (output) => dsel(["draw", path("a.dsel"), "--format", "dot", "-o", output]);
    const { stdout } = await draw("/dev/stdout");
    expect(stdout).toContain("digraph");
    const log = openSync(path("log"), "a");
    await draw(`/dev/fd/${log}`);
    closeSync(log);
    expect(read(path("log"))).toBe(`earlier\n${stdout}`);
  });
});

test("a file that changed after it was read is not replaced", () => {
  const path = folderWith({ "a.dsel": "edited" });
  expect(() => replaceFile(path("a.dsel"), Buffer.from("read"), Buffer.from("fixed"))).toThrow("has changed it");
  expect(read(path("a.dsel"))).toBe("edited");
});

const PRINTING = [
  [["parse"], 1],
  [["check"], 1],
  [["check", "--json"], 1],
  [["fix"], 1],
  [["fix", "--diff"], 1],
  [["parse", "--tree"], 1],
  [["parse", "--cst"], 1],
  [["highlight"], 0],
  [["highlight", "--html"], 0],
  [["fmt", "--help"], 0],
  [["draw", "--format", "dot"], 1],
  [["extract", "--optional", "a"], 0],
];

test.each(PRINTING)("%j exits with %i on a closed pipe, and with 2 on a full disk", async (args, expected) => {
  const run = (failure) => dsel([...args, "-"], { stdin: "(-> a", failure });
  expect((await run({ stdout: "EPIPE", stderr: "EPIPE" })).code).toBe(expected);
  expect((await run({ stderr: "ENOSPC" })).code).toBe(expected);
  const { code, stderr } = await run({ stdout: "ENOSPC" });
  expect([code, stderr.split("\n").at(-2)]).toEqual([2, "dsel: Cannot write standard output: the disk is full."]);
});

test("--check and --write go through every file after the pipe has closed", async () => {
  const path = folderWith({ "a.dsel": "(a  b)", "b.dsel": "(c  d)" });
  const failure = { stdout: "EPIPE", stderr: "EPIPE" };
  expect((await dsel(["fmt", "--check", path()], { failure })).code).toBe(1);
  expect((await dsel(["fmt", "--check", path()], { failure: { stdout: "ENOSPC" } })).code).toBe(2);
  expect((await dsel(["fmt", "--write", "--diff", path()], { failure })).code).toBe(0);
  expect([read(path("a.dsel")), read(path("b.dsel"))]).toEqual(["(a b)\n", "(c d)\n"]);
});
