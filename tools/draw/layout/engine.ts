import type { ELK, ElkNode } from "elkjs/lib/elk-api.js";

let engine: Promise<ELK> | undefined;

/** Runs ELK, which is loaded on first use. */
export async function runElk(root: ElkNode): Promise<ElkNode> {
  engine ??= start();
  return (await engine).layout(root);
}

async function start(): Promise<ELK> {
  const { default: Elk } = await import("elkjs/lib/elk.bundled.js");
  if ("document" in globalThis) return new Elk();
  // Where there is a `self` but no `document`, ELK assumes a worker of its own and takes over `onmessage`.
  Object.defineProperty(globalThis, "document", { value: {}, configurable: true });
  try {
    return new Elk();
  } finally {
    Reflect.deleteProperty(globalThis, "document");
  }
}
