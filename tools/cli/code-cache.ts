// Keeps what V8 has compiled of the built command from one run to the next, which saves a fifth of a short run.
// Node does not do that itself before version 22. The cache lies beside the code, so only those who could change the
// code can change the cache, and an upgrade removes it.

import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";

/** The chunks that tsdown.config.ts names. A cached script cannot run `import()`, and these never do. */
const CACHED_CHUNK = /^(?:start|runtime|dsel|tlisp|llm|xml)-[\w-]{8}\.cjs$/;

/**
 * Makes `require` use the cache of one subcommand, since each runs other functions. Returns a function that saves what
 * was missing from it. Run from its sources, the command has no chunks and no cache.
 */
export function cacheCompiledCode(subcommand = ""): (() => void) | undefined {
  if (typeof require !== "function" || process.env.NODE_DISABLE_COMPILE_CACHE || !/^[a-z]+$/.test(subcommand)) return;
  const missing = new Map<string, Script>();
  require.extensions[".cjs"] = (module, file) => {
    const folder = dirname(file);
    if (basename(folder) !== "command" || !CACHED_CHUNK.test(basename(file)))
      return require.extensions[".js"](module, file);
    // V8 notices only a change in the source's length.
    const key = [subcommand, basename(file, ".cjs"), statSync(file).mtimeMs, process.version, process.arch];
    const path = join(folder, "cache", key.join("-"));
    const cachedData = readIfThere(path);
    const source = `(function (exports, require, __filename, __dirname) {${readFileSync(file, "utf8")}\n})`;
    const script = new Script(source, { filename: file, cachedData });
    if (script.cachedDataRejected ?? true) missing.set(path, script);
    script.runInThisContext()(module.exports, module.require.bind(module), file, folder);
  };
  return () => missing.forEach(save);
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** The file appears whole or not at all, since another run may be reading it. */
function save(script: Script, path: string): void {
  const temporary = `${path}.${process.pid}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(temporary, script.createCachedData());
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    // Where the package cannot be written to, the command only starts more slowly.
  }
}
