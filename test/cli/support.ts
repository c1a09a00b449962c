import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable, Writable } from "node:stream";
import { onTestFinished } from "vitest";
import { run } from "../../tools/cli/run.ts";

function capture(isTTY) {
  const chunks = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(stream, { isTTY, text: () => Buffer.concat(chunks).toString() });
}

/** Runs the command line in this process. */
export async function dsel(args, { stdin = "", terminal = false, env = {} } = {}) {
  const [stdout, stderr] = [capture(terminal), capture(terminal)];
  const code = await run(args, { stdin: Readable.from([Buffer.from(stdin)]), stdout, stderr, env });
  return { code, stdout: stdout.text(), stderr: stderr.text() };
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
