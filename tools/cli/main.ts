#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { run } from "./run.ts";
import { openStandardInput, standardSink } from "./standard-streams.ts";

// By default V8 starts to optimize the parser on one broken line, and Node does not exit until that is done, which
// doubles the run. With fifty times the default budget, only a text that is long enough to gain from it starts that.
setFlagsFromString("--wasm-tiering-budget=90000000");

const host = { env: process.env, openStdin: openStandardInput, stdout: standardSink(1), stderr: standardSink(2) };
run(process.argv.slice(2), host).then((exit) => {
  process.exitCode = exit;
});
