import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { onTestFinished } from "vitest";
import { run } from "../../tools/cli/run.ts";

function capture(isTerminal, code) {
  const chunks = [];
  const write = async (bytes) => {
    if (code) throw Object.assign(new Error(code), { code });
    chunks.push(bytes);
  };
  return { isTerminal, write, bytes: () => Buffer.concat(chunks) };
}

/** Runs the command line in this process. `encoding` is that of standard output; a `failure` is every write's error code. */
export async function dsel(args, { stdin = "", terminal = false, env = {}, encoding = "utf8", failure = {} } = {}) {
  const [stdout, stderr] = [capture(terminal, failure.stdout), capture(terminal, failure.stderr)];
  const code = await run(args, {
    openStdin: () => Readable.from([Buffer.from(stdin)]),
    stdout,
    stderr,
    env,
  });
  return { code, stdout: stdout.bytes().toString(encoding), stderr: stderr.bytes().toString() };
}

/** Writes files to a folder that lasts for one test, and returns a function from a name to its path. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "dsel-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = "") => join(folder, name);
}
