// The command as a process of its own, in a real shell.

import { spawnSync } from "node:child_process";
import { linkSync, readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith } from "./support.ts";

function shell(folder, command) {
  const script = `set -o pipefail; dsel() { "$NODE" --import "$TSX" "$MAIN" "$@"; }; ${command}`;
  const env = {
    ...process.env,
    NODE: process.execPath,
    TSX: resolve("node_modules/tsx/dist/loader.mjs"),
    MAIN: resolve("tools/cli/main.ts"),
    // Its cache would be cut short by a limit on the size of files.
    TSX_DISABLE_CACHE: command.includes("ulimit") ? "1" : "",
  };
  return spawnSync("bash", ["-c", script], { cwd: folder, env, encoding: "utf8" });
}

const LONG = "(a -> b)\n".repeat(5000);

describe.skipIf(process.platform !== "linux")("in a shell", () => {
  test("a pipe that closes early changes no exit code", () => {
    const path = folderWith({ "bad.dsel": LONG });
    expect(shell(path(), "dsel check bad.dsel | head -1")).toMatchObject({ status: 1, stderr: "" });
  });

  test("a slow reader of a pipe that does not block gets every byte", () => {
    const path = folderWith({ "bad.dsel": LONG });
    // Node makes a pipe non-blocking when it opens `process.stdout`, as a parent process may have done.
    const command = `NODE_OPTIONS="--import=data:text/javascript,process.stdout" dsel check bad.dsel`;
    expect(shell(path(), `${command} | (read -r; sleep 1; grep -c ^bad.dsel)`).stdout).toBe("4999\n");
  });

  test("a full device is one line and exit code 2", () => {
    const path = folderWith({ "a.dsel": "a" });
    expect(shell(path(), "dsel parse a.dsel > /dev/full")).toMatchObject({
      status: 2,
      stderr: "dsel: Cannot write standard output: the disk is full.\n",
    });
  });

  test("so it is for the language server, which ends when it cannot answer", () => {
    const request = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"processId":null,"capabilities":{}}}';
    const path = folderWith({ request: `Content-Length: ${request.length}\r\n\r\n${request}` });
    // The server holds the pipe open itself, so its input never ends.
    expect(shell(path(), "mkfifo in; exec 3<> in; cat request >&3; dsel lsp <&3 > /dev/full")).toMatchObject({
      status: 2,
      stderr: "dsel: Cannot write standard output: the disk is full.\n",
    });
  });

  test("a folder on standard input is not taken for an empty text", () => {
    expect(shell(".", "dsel check - < .")).toMatchObject({ status: 2, stderr: expect.stringContaining("a folder") });
  });

  test("output that only partly fits is a failure, and no file is left half written", () => {
    const path = folderWith({ "a.dsel": LONG, "b.dsel": LONG });
    linkSync(path("b.dsel"), path("link"));
    const { stdout } = shell(path(), "ulimit -f 8; dsel fix a.dsel > out; echo $?; dsel fix --write .; echo $?");
    expect(stdout).toBe("2\n2\n");
    expect(["a.dsel", "b.dsel"].map((name) => readFileSync(path(name), "utf8"))).toEqual([LONG, LONG]);
    expect(readdirSync(path())).toEqual(["a.dsel", "b.dsel", "link", "out"]);
  });

  test("-o /dev/stdout appends where the shell does", () => {
    const path = folderWith({ "a.dsel": "a", log: "earlier\n" });
    shell(path(), "dsel draw a.dsel --format dot -o /dev/stdout >> log");
    expect(readFileSync(path("log"), "utf8")).toMatch(/^earlier\ndigraph/);
  });

  test("a pipe that is named is read, but not written back to", () => {
    const { stdout, stderr, status } = shell(".", "dsel fix <(echo '(a'); dsel fix --write <(echo '(a')");
    expect([stdout, status, stderr]).toEqual(["(a)\n", 2, expect.stringContaining("needs a file")]);
  });

  test("a diff that changes every line of a long file applies", () => {
    const path = folderWith({ "a.dsel": LONG.trimEnd() });
    expect(shell(path(), "dsel fix --diff a.dsel | patch -p0").status).toBe(0);
    expect(readFileSync(path("a.dsel"), "utf8")).toBe("(-> a b)\n".repeat(5000).trimEnd());
  });
});
