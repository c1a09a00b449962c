import { type Language, Parser, Query, type Tree } from "web-tree-sitter";
import { compile, type EmbeddedWasm } from "./host.ts";
import { collectWithCursor, Leaves } from "./leaves.ts";
import { collectFromMemory } from "./memory-walk.ts";
import { loadLanguage, type RuntimeHeap, runtimeHeap, startRuntime, watchMemory } from "./runtime.ts";

/** What `npm run generate` embeds for each grammar. */
interface EmbeddedGrammar {
  wasm: EmbeddedWasm;
  queries: { highlights: string };
}

/** What a grammar has made in one runtime. */
interface Loaded {
  module: WebAssembly.Module;
  parser: Parser;
  highlights?: Query;
  /** That runtime's memory, if we started it. */
  heap: RuntimeHeap | undefined;
  /** What was made in a runtime that a host replaced. If it were collected, finalizers would free memory in the new one. */
  replaced: Loaded | undefined;
}

/** One grammar with its one parser. Trees live in WASM memory, so none outlives the call that made it. */
export class Grammar {
  readonly #importPath: string;
  readonly #embedded: EmbeddedGrammar;
  readonly #leaves = new Leaves();
  #loading: Promise<void> | undefined;
  #loaded: Loaded | undefined;

  constructor(importPath: string, embedded: EmbeddedGrammar) {
    this.#importPath = importPath;
    this.#embedded = embedded;
  }

  /** Loads the grammar once. After a failure, the next call tries again. */
  load(): Promise<void> {
    this.#loading ??= Promise.all([compile(this.#embedded.wasm), startRuntime()])
      .then(([module]) => void this.#instantiate(module))
      .catch((error) => {
        this.#loading = undefined;
        throw error;
      });
    return this.#loading;
  }

  get isLoaded(): boolean {
    return this.#loaded !== undefined;
  }

  /** Throws an error that says to await `init`, unless that has been done. */
  expectLoaded(): void {
    this.#current();
  }

  get language(): Language {
    return this.#current().parser.language as Language;
  }

  get highlightQuery(): Query {
    const loaded = this.#current();
    loaded.highlights ??= new Query(this.language, this.#embedded.queries.highlights);
    return loaded.highlights;
  }

  /** Parses `text` and frees the tree afterwards: finalizers never run inside a synchronous loop. */
  withTree<Result>(text: string, use: (tree: Tree) => Result): Result {
    // A generated lexer takes NUL for the end of input. Callers slice their own text, so the stand-in never shows.
    const lexable = text.includes("\0") ? text.replaceAll("\0", "\uFFFD") : text;
    const { parser, heap } = this.#current();
    const tree = parser.parse(lexable, null, { progressCallback: heap && watchMemory(heap, text.length) });
    if (!tree) {
      parser.reset();
      throw new RangeError(
        "This text is too large: Tree-sitter's tree of it does not fit in WebAssembly's 2 GB. Split it.",
      );
    }
    try {
      return use(tree);
    } finally {
      tree.delete();
    }
  }

  /** Parses `text` and lists its tokens. The list is reused, so it is valid only until the next call. */
  readLeaves(text: string): Leaves {
    return this.withTree(text, this.#collectLeaves);
  }

  readonly #collectLeaves = (tree: Tree): Leaves => {
    const heap = this.#loaded?.heap;
    this.#leaves.count = 0;
    if (heap) collectFromMemory(heap, tree, this.#leaves);
    else collectWithCursor(tree, this.#leaves);
    return this.#leaves;
  };

  #instantiate(module: WebAssembly.Module): Loaded {
    const parser = new Parser().setLanguage(loadLanguage(module));
    this.#loaded = { module, parser, heap: runtimeHeap(), replaced: this.#loaded };
    return this.#loaded;
  }

  #current(): Loaded {
    const loaded = this.#loaded;
    if (loaded) return loaded.heap === runtimeHeap() ? loaded : this.#instantiate(loaded.module);
    throw new Error(`The parser is not loaded yet. Call \`await init()\` from "${this.#importPath}" once, first.`);
  }
}
