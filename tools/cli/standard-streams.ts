// The process's own standard streams.

import { createReadStream, fstatSync, writeSync } from "node:fs";
import type { Readable } from "node:stream";
import { once } from "../../bindings/core/lazy.ts";
import type { ExitCode, Io } from "./command.ts";
import { codeOf } from "./file-errors.ts";
import type { Sink } from "./output.ts";
import { run } from "./run.ts";

export function runWithStandardStreams(argv: string[], onInput: Io["onInput"]): Promise<ExitCode> {
  return run(argv, { env: process.env, openStdin, stdout: standardSink(1), stderr: standardSink(2), onInput });
}

/** Node reads a folder on standard input as an empty text, which would pass every check. A file's stream refuses it. */
function openStdin(): Readable {
  return fstatSync(0).isDirectory() ? createReadStream("", { fd: 0 }) : process.stdin;
}

/**
 * A file or a pipe is written to directly. Node's stream for a file takes a write that a full disk cut short for a
 * success, and setting up its stream for a pipe is a tenth of a short run.
 */
function standardSink(descriptor: 1 | 2): Sink {
  // Each write's callback hears of an error too.
  const stream = once(() => (descriptor === 1 ? process.stdout : process.stderr).on("error", () => {}));
  const isTerminal = fstatSync(descriptor).isCharacterDevice() && stream().isTTY === true;
  const writeToStream = (bytes: Uint8Array): Promise<void> =>
    new Promise((resolve, reject) => stream().write(bytes, (error) => (error ? reject(error) : resolve())));

  async function writeDirectly(bytes: Uint8Array): Promise<void> {
    let written = 0;
    try {
      while (written < bytes.length) written += writeSync(descriptor, bytes, written);
    } catch (error) {
      // A full pipe that does not block. The stream knows how to wait for it.
      if (codeOf(error) !== "EAGAIN") throw error;
      await writeToStream(bytes.subarray(written));
    }
  }
  return { isTerminal, write: isTerminal ? writeToStream : writeDirectly };
}
