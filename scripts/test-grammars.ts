// Runs each grammar's corpus, highlight and tag tests with the Tree-sitter CLI.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import manifest from "../tree-sitter.json" with { type: "json" };
import { findTreeSitter, ROOT } from "./toolchain.ts";

const treeSitter = findTreeSitter();
for (const { path } of manifest.grammars) {
  const { status } = spawnSync(treeSitter, ["test", ...process.argv.slice(2)], {
    cwd: join(ROOT, path),
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
