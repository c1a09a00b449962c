import { Language, Parser, Query, type Tree } from "web-tree-sitter";
import { collectWithCursor, Leaves } from "./leaves.ts";
import { collectFromMemory } from "./memory-walk.ts";
import { decodeBase64, runtimeHeap, startRuntime } from "./runtime.ts";

/** What `npm run generate` embeds for each grammar. */
export interface EmbeddedGrammar {
  wasmBase64: string;
  queries: { highlights: string };
}

/** One grammar with its one parser. Trees live in WASM memory, so none outlives the call that made it. */
export class Grammar {
  readonly #importPath: string;
  readonly #embedded: EmbeddedGrammar;
  readonly #leaves = new Leaves();
  #loading: Promise<void> | undefined;
  #parser: Parser | undefined;
  #highlights: Query | undefined;

  constructor(importPath: string, embedded: EmbeddedGrammar) {
    this.#importPath = importPath;
    this.#embedded = embedded;
  }

  load(): Promise<void> {
    this.#loading ??= startRuntime()
      .then(() => Language.load(decodeBase64(this.#embedded.wasmBase64)))
      .then((language) => {
        this.#parser = new Parser().setLanguage(language);
      });
    return this.#loading;
  }

  /** Throws an error that says to await `init`, unless that has been done. */
  expectLoaded(): void {
    this.#loadedParser();
  }

  get language(): Language {
    return this.#loadedParser().language as Language;
  }

  get highlightQuery(): Query {
    this.#highlights ??= new Query(this.language, this.#embedded.queries.highlights);
    return this.#highlights;
  }

  /** Parses `text` and frees the tree afterwards: finalizers never run inside a synchronous loop. */
  withTree<Result>(text: string, use: (tree: Tree) => Result): Result {
    // A generated lexer takes NUL for the end of input. Callers slice their own text, so the stand-in never shows.
    const lexable = text.includes("\0") ? text.replaceAll("\0", "\uFFFD") : text;
    const tree = this.#loadedParser().parse(lexable) as Tree;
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
    const heap = runtimeHeap();
    this.#leaves.count = 0;
    if (heap) collectFromMemory(heap, tree, this.#leaves);
    else collectWithCursor(tree, this.#leaves);
    return this.#leaves;
  };

  #loadedParser(): Parser {
    if (this.#parser) return this.#parser;
    throw new Error(`The parser is not loaded yet. Call \`await init()\` from "${this.#importPath}" once, first.`);
  }
}
