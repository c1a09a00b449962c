import type { ELK, ElkNode } from "elkjs/lib/elk-api.js";

let engine: Promise<ELK> | undefined;

/** Runs ELK, which is loaded on first use. */
export async function runElk(root: ElkNode): Promise<ElkNode> {
  engine ??= start().catch((error) => {
    engine = undefined;
    throw error;
  });
  return (await engine).layout(root);
}

async function start(): Promise<ELK> {
  const module = await import("elkjs/lib/elk.bundled.js");
  // The file is a UMD script. Imported by a browser with no bundler, it exports nothing and sets a global.
  const Elk = module.default ?? (globalThis as { ELK?: typeof module.default }).ELK;
  if ("document" in globalThis) return new Elk();
  // Where there is a `self` but no `document`, ELK assumes a worker of its own and takes over `onmessage`.
  Object.defineProperty(globalThis, "document", { value: {}, configurable: true });
  try {
    return new Elk();
  } finally {
    Reflect.deleteProperty(globalThis, "document");
  }
}
