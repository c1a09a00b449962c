#!/usr/bin/env node
import { createWriteStream, fstatSync } from "node:fs";
import { run } from "./run.ts";

process.exitCode = await run(process.argv.slice(2), {
  env: process.env,
  openStdin: () => process.stdin,
  // Into a file, `process.stdout` takes a write that a full disk cut short for a success.
  openStdout: () => (fstatSync(1).isFile() ? createWriteStream("", { fd: 1, autoClose: false }) : process.stdout),
  openStderr: () => process.stderr,
});
