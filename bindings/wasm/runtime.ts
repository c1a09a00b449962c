import { Parser } from "web-tree-sitter";
import { wasmBase64 } from "./generated/runtime.ts";

export function decodeBase64(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Emscripten builds its module on the options object that it is given, and keeps the heap views there current. */
const emscriptenModule: { wasmBinary?: Uint8Array; locateFile: (name: string) => string; HEAPU32?: Uint32Array } = {
  // Never fetched. Without it, the runtime builds a URL from `import.meta.url`, which some bundles do not have.
  locateFile: (name) => name,
};

let started: Promise<void> | undefined;

export function startRuntime(): Promise<void> {
  if (!started) {
    emscriptenModule.wasmBinary = decodeBase64(wasmBase64);
    started = Parser.init(emscriptenModule as Parameters<typeof Parser.init>[0]);
  }
  return started;
}

/** The runtime's memory, valid until it next allocates. Undefined if the host started web-tree-sitter before us. */
export function runtimeHeap(): Uint32Array | undefined {
  return emscriptenModule.HEAPU32;
}
