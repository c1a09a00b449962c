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

/** The runtime's memory, and its allocator. */
export interface RuntimeHeap extends Heap {
  _malloc(bytes: number): number;
  _free(address: number): void;
}

/** No tree of a shorter text comes near the limit of the runtime's memory. */
const LEAST_LENGTH_TO_WATCH = 1_000_000;
/** Tree-sitter reports its progress every hundred steps. This many reports allocate a few megabytes. */
const REPORTS_PER_CHECK = 200;
/** Ending a parse may need this much in one step, to copy a stack of millions of open lists. */
const SPARE_BYTES = 2 ** 28;

let started: Promise<void> | undefined;
/** The memory of the runtime that we started, while that is the one in use. */
let ownHeap: RuntimeHeap | undefined;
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
  const options: Partial<RuntimeHeap> & { instantiateWasm: unknown } = {
    instantiateWasm(imports: WebAssembly.Imports, receive: (...made: [WebAssembly.Instance, unknown]) => void) {
      receive(new WebAssembly.Instance(module, imports), module);
    },
  };
  await withoutNodeLoader(() => Parser.init(options));
  if (options.HEAPU32) ownHeap = options as RuntimeHeap;
}

export function loadLanguage(module: WebAssembly.Module): Language {
  const language = Language.loadSync(module);
  witness ??= language;
  return language;
}

/** The memory of the runtime in use, or undefined if a host started that runtime. */
export function runtimeHeap(): RuntimeHeap | undefined {
  if (ownHeap && witness && !isReadFrom(ownHeap, witness)) ownHeap = undefined;
  return ownHeap;
}

/** A progress callback that cancels a parse before memory runs out, which would leave the runtime unusable. */
export function watchMemory(heap: RuntimeHeap, textLength: number): (() => boolean) | undefined {
  if (textLength < LEAST_LENGTH_TO_WATCH) return undefined;
  let reports = 0;
  return () => {
    // The test itself would make a small memory grow, and it never shrinks.
    if (++reports % REPORTS_PER_CHECK !== 0 || heap.HEAPU32.byteLength < 4 * SPARE_BYTES) return false;
    const spare = heap._malloc(SPARE_BYTES);
    heap._free(spare);
    return spare === 0;
  };
}
