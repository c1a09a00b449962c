// Starts web-tree-sitter, which the program around us may be using too.
//
// web-tree-sitter has one runtime at a time. `Parser.init` keeps a runtime that is ready, but two calls that overlap
// each make one, and the last to finish replaces the other, with everything loaded into it. So our call finishes
// without yielding to the event loop, which means it never replaces a host's runtime. If a host's replaces ours, we
// notice, and each grammar loads itself again.

import { Language, Parser } from "web-tree-sitter";
import { wasm } from "./generated/runtime.ts";
import { compile, withoutNodeLoader } from "./host.ts";
import { type Heap, isReadFrom } from "./memory-walk.ts";

let started: Promise<void> | undefined;
/** The memory of the runtime that we started, while that is the one in use. */
let ownHeap: Heap | undefined;
/** The first language that we loaded, by which we can tell whether its runtime is still in use. */
let witness: Language | undefined;

export function startRuntime(): Promise<void> {
  started ??= start().catch((error) => {
    started = undefined;
    throw error;
  });
  return started;
}

async function start(): Promise<void> {
  const module = await compile(wasm);
  // Emscripten builds its runtime on this object, and so keeps the views of its memory there.
  const options: Partial<Heap> & { instantiateWasm: unknown } = {
    instantiateWasm(imports: WebAssembly.Imports, receive: (...made: [WebAssembly.Instance, unknown]) => void) {
      receive(new WebAssembly.Instance(module, imports), module);
    },
  };
  await withoutNodeLoader(() => Parser.init(options));
  if (options.HEAPU32) ownHeap = options as Heap;
}

export function loadLanguage(module: WebAssembly.Module): Language {
  const language = Language.loadSync(module);
  witness ??= language;
  return language;
}

/** The memory of the runtime in use, or undefined if a host started that runtime. */
export function runtimeHeap(): Heap | undefined {
  if (ownHeap && witness && !isReadFrom(ownHeap, witness)) ownHeap = undefined;
  return ownHeap;
}
