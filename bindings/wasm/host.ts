// All that differs between JavaScript hosts: how WebAssembly is compiled, and how web-tree-sitter's loader is steered.

// Public types take `Language` from here, which brings the declarations below with it.
export type { Language } from "web-tree-sitter";

// web-tree-sitter's types use these names without declaring them, which is an error under `skipLibCheck: false`.
// They merge with the full ones where a program has those.
declare global {
  interface EmscriptenModule {}
  namespace WebAssembly {
    interface Module {}
  }
}

/**
 * WebAssembly as this package ships it. It is base64, because bytes inside a module reach every bundler's output.
 * Cloudflare Workers forbid compiling bytes, so their build imports the `.wasm` files, which arrive compiled.
 */
export type EmbeddedWasm = string | WebAssembly.Module;

export async function compile(wasm: EmbeddedWasm): Promise<WebAssembly.Module> {
  return typeof wasm === "string" ? WebAssembly.compile(decodeBase64(wasm)) : wasm;
}

function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  // Node's decoder is much quicker than the loop, which every import would wait for.
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, "base64");
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/**
 * Calls `start` while the host does not look like Node to web-tree-sitter. Its loader would call `createRequire`, which
 * is missing under webpack, Jest and Workers' `nodejs_compat`, and is only needed to read a file that we do not read.
 * The loader skips that in Electron's renderers, and tests for one before its first `await`.
 */
export function withoutNodeLoader<Result>(start: () => Result): Result {
  const { process } = globalThis;
  if (typeof process !== "object" || process === null) return start();
  const original = Object.getOwnPropertyDescriptor(process, "type");
  // Reflect does not throw where the property is locked. The loader then goes its usual way.
  Reflect.defineProperty(process, "type", { value: "renderer", configurable: true });
  try {
    return start();
  } finally {
    if (original) Reflect.defineProperty(process, "type", original);
    else Reflect.deleteProperty(process, "type");
  }
}
