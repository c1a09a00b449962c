#!/usr/bin/env node
import { cacheCompiledCode } from "./code-cache.ts";
import { Optimizer } from "./optimizer.ts";

/** Code 2 means wrong usage, and a mistyped subcommand should leave nothing behind. */
const hasRun = (exit: number): boolean => exit < 2;

const argv = process.argv.slice(2);
/** These go on serving after they have started. */
const isServer = argv[0] === "lsp" || argv[0] === "playground";

const optimizer = new Optimizer();
// A picture takes long to lay out, even from a short text.
if (!isServer && argv[0] !== "draw") optimizer.hold();
const saveCache = optimizer.isHeld ? cacheCompiledCode(argv[0]) : undefined;

// The rest is imported only now, so that it can come from the cache.
import("./standard-streams.ts").then(async ({ runWithStandardStreams }) => {
  const exit = await runWithStandardStreams(argv, (length) => optimizer.noteInput(length));
  // V8 refuses code that was compiled under other flags, so only a run that kept its first flags saves any.
  if (optimizer.isHeld && hasRun(exit)) saveCache?.();
  process.exitCode = exit;
  // Node can hang if it ends by itself while V8 is optimizing: https://github.com/nodejs/node/issues/54918
  if (!isServer) process.exit();
});
