// Reads a CST straight from the runtime's memory. Each call on the public cursor copies its state across the WASM
// boundary, so a walk with it costs more than the parse; this one costs a few per cent of it.
//
// The layout is private to Tree-sitter (`Subtree` in lib/src/subtree.h, compiled for wasm32). It is known to this file
// alone, web-tree-sitter is pinned to an exact version, and a test compares these walks with the cursor's on every grammar.

import type { Language, Tree } from "web-tree-sitter";
import { doubled } from "../core/arrays.ts";
import { ERROR_TYPE, type Leaves } from "./leaves.ts";
import type { CstNode } from "./nodes.ts";

/** Emscripten's views of the runtime's memory. It replaces them whenever the memory grows. */
export interface Heap {
  HEAPU32: Uint32Array;
  HEAPU16: Uint16Array;
}

/** A `Subtree` is two words: a small leaf packed in place, or a pointer to a `SubtreeHeapData`. */
const SUBTREE_WORDS = 2;
const IS_PACKED = 1;

// A packed leaf has these flags one bit higher, after `IS_PACKED`.
const IS_VISIBLE = 1;
const IS_NAMED = 2;
const IS_EXTRA = 4;
// This flag has a place of its own in each kind of subtree.
const IS_MISSING = 512;
const IS_MISSING_IF_PACKED = 32;

// Word offsets in `SubtreeHeapData`. Its children lie just before it.
const PADDING_BYTES = 1;
const SIZE_BYTES = 4;
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const FLAGS = 11;
const VISIBLE_CHILD_COUNT = 12;
const PRODUCTION = 16;

// Word offsets in `TSLanguage`, which every grammar's src/tree_sitter/parser.h declares.
const ABI_VERSION = 0;
const FIELD_COUNT = 8;
const ALIASES_PER_PRODUCTION = 9;
const FIELD_SLICES = 16;
const FIELD_ENTRIES = 17;
const PUBLIC_SYMBOLS = 19;
const ALIASES = 21;

/** web-tree-sitter's objects keep a pointer to their C struct at index 0. */
const firstWordOf = (object: Tree | Language): number => (object as unknown as [number])[0] >>> 2;

/** Whether web-tree-sitter reads `language` from this heap, which is so if it sees a change made here. */
export function isReadFrom({ HEAPU32: words }: Heap, language: Language): boolean {
  const at = firstWordOf(language) + ABI_VERSION;
  const before = language.abiVersion;
  words[at]++;
  const after = language.abiVersion;
  words[at]--;
  return after !== before;
}

/** Lists the leaves alone. Every parse runs this, so it keeps its state in numbers and makes no objects. */
export function collectFromMemory({ HEAPU32: words, HEAPU16: halves }: Heap, tree: Tree, leaves: Leaves): void {
  const language = firstWordOf(tree.language);
  const aliasesPerProduction = words[language + ALIASES_PER_PRODUCTION] & 0xffff;
  const aliases = words[language + ALIASES] >>> 1;
  const publicSymbols = words[language + PUBLIC_SYMBOLS] >>> 1;

  // The root is the first field of a `TSTree`.
  let next = firstWordOf(tree);
  let last = next + SUBTREE_WORDS;
  let parent = ERROR_TYPE;
  // Where the next child's alias is listed, or 0 if its parent's production has no such list.
  let nextAlias = 0;
  let byte = 0;
  const resume: number[] = [];
  let top = 0;

  for (;;) {
    while (next === last) {
      if (top === 0) return;
      nextAlias = resume[--top];
      parent = resume[--top];
      last = resume[--top];
      next = resume[--top];
    }
    const word = words[next];
    const sizes = words[next + 1];
    next += SUBTREE_WORDS;

    const isPacked = (word & IS_PACKED) !== 0;
    const node = word >>> 2;
    const flags = isPacked ? word >>> 1 : words[node + FLAGS];
    const alias = nextAlias === 0 || flags & IS_EXTRA ? 0 : halves[nextAlias++];
    const isVisible = alias !== 0 || (flags & IS_VISIBLE) !== 0;
    const symbol = alias || (isPacked ? (word >>> 8) & 0xff : words[node + SYMBOL] & 0xffff);
    const type = isVisible && symbol !== ERROR_TYPE ? halves[publicSymbols + symbol] : ERROR_TYPE;

    // A node whose children are all hidden is a leaf, as it is to the cursor.
    const childCount = isPacked ? 0 : words[node + CHILD_COUNT];
    if (childCount > 0 && words[node + VISIBLE_CHILD_COUNT] > 0) {
      resume[top++] = next;
      resume[top++] = last;
      resume[top++] = parent;
      resume[top++] = nextAlias;
      if (isVisible) parent = words[node + ERROR_COST] > 0 ? ERROR_TYPE : type;
      const production = words[node + PRODUCTION] >>> 16;
      nextAlias = production === 0 ? 0 : aliases + production * aliasesPerProduction;
      next = node - SUBTREE_WORDS * childCount;
      last = node;
      continue;
    }

    byte += isPacked ? (sizes >>> 16) & 0xff : words[node + PADDING_BYTES];
    const size = isPacked ? sizes >>> 24 : words[node + SIZE_BYTES];
    // The runtime is given UTF-16, so an offset is half a byte count.
    if (isVisible && size > 0 && top > 0) leaves.push(type, byte >>> 1, (byte + size) >>> 1, parent);
    byte += size;
  }
}

const PARENT_FIELDS = 7;

/** The node whose children are being listed. Its ancestors wait off the heap, since there may be millions. */
class Parent {
  /** The word at which its next child lies, and the one after its last. */
  next = 0;
  last = 0;
  production = 0;
  /** How many of its children have been listed, apart from extras. A production's tables count only those. */
  step = 0;
  /** The depth of its children. A hidden node passes on its own, and also its field. */
  depth = 0;
  field = 0;
  /** The byte at which the node ends. */
  end = 0;
  #saved: Int32Array = new Int32Array(64 * PARENT_FIELDS);
  #top = 0;

  save(): void {
    if (this.#top === this.#saved.length) this.#saved = doubled(this.#saved);
    this.#saved.set([this.next, this.last, this.production, this.step, this.depth, this.field, this.end], this.#top);
    this.#top += PARENT_FIELDS;
  }

  /** Goes back to the last saved parent, and says whether there was one. */
  restore(): boolean {
    if (this.#top === 0) return false;
    const saved = this.#saved;
    this.end = saved[--this.#top];
    this.field = saved[--this.#top];
    this.depth = saved[--this.#top];
    this.step = saved[--this.#top];
    this.production = saved[--this.#top];
    this.last = saved[--this.#top];
    this.next = saved[--this.#top];
    return true;
  }
}

/**
 * Fills `nodes` with every node, in document order. To find a node's field, the cursor climbs through its hidden
 * ancestors, which takes quadratic time among millions of siblings. This walk hands each field down.
 */
export function listFromMemory(heap: Heap, tree: Tree, nodes: CstNode[]): void {
  const { HEAPU32: words } = heap;
  const { language } = tree;
  const tables = new LanguageTables(heap, language);
  const parent = new Parent();
  parent.next = firstWordOf(tree);
  parent.last = parent.next + SUBTREE_WORDS;
  let count = 0;
  let byte = 0;
  // A first child has its parent's padding, which has been passed already.
  let isFirstChild = false;

  for (;;) {
    while (parent.next === parent.last) {
      byte = parent.end;
      if (!parent.restore()) return;
    }
    const word = words[parent.next];
    const sizes = words[parent.next + 1];
    parent.next += SUBTREE_WORDS;

    const isPacked = (word & IS_PACKED) !== 0;
    const node = word >>> 2;
    const flags = isPacked ? word >>> 1 : words[node + FLAGS];
    if (!isFirstChild) byte += isPacked ? (sizes >>> 16) & 0xff : words[node + PADDING_BYTES];
    const end = byte + (isPacked ? sizes >>> 24 : words[node + SIZE_BYTES]);
    const alias = flags & IS_EXTRA ? 0 : tables.aliasAt(parent);
    const field = flags & IS_EXTRA ? 0 : tables.fieldAt(parent) || parent.field;
    if (!(flags & IS_EXTRA)) parent.step++;

    const isVisible = alias !== 0 || (flags & IS_VISIBLE) !== 0;
    if (isVisible) {
      const type = tables.typeOf(alias || (isPacked ? (word >>> 8) & 0xff : words[node + SYMBOL] & 0xffff));
      nodes[count++] = {
        type: type === ERROR_TYPE ? "ERROR" : language.types[type],
        field: language.fields[field],
        depth: parent.depth,
        isNamed: alias === 0 ? (flags & IS_NAMED) !== 0 : language.nodeTypeIsNamed(alias),
        isMissing: (isPacked ? word & IS_MISSING_IF_PACKED : flags & IS_MISSING) !== 0,
        start: byte >>> 1,
        end: end >>> 1,
      };
    }

    const childCount = isPacked ? 0 : words[node + CHILD_COUNT];
    isFirstChild = childCount > 0;
    if (childCount === 0) byte = end;
    else {
      parent.save();
      parent.next = node - SUBTREE_WORDS * childCount;
      parent.last = node;
      parent.production = words[node + PRODUCTION] >>> 16;
      parent.step = 0;
      if (isVisible) parent.depth++;
      parent.field = isVisible ? 0 : field;
      parent.end = end;
    }
  }
}

/** A grammar's tables. Where one has nothing to say about a parent's next child, it gives 0. */
class LanguageTables {
  readonly #words: Uint32Array;
  readonly #halves: Uint16Array;
  readonly #language: number;

  constructor({ HEAPU32, HEAPU16 }: Heap, language: Language) {
    this.#words = HEAPU32;
    this.#halves = HEAPU16;
    this.#language = firstWordOf(language);
  }

  typeOf(symbol: number): number {
    return symbol === ERROR_TYPE ? symbol : this.#halves[this.#table(PUBLIC_SYMBOLS) + symbol];
  }

  aliasAt({ production, step }: Parent): number {
    const length = this.#words[this.#language + ALIASES_PER_PRODUCTION] & 0xffff;
    return production === 0 ? 0 : this.#halves[this.#table(ALIASES) + production * length + step];
  }

  fieldAt({ production, step }: Parent): number {
    if (this.#words[this.#language + FIELD_COUNT] === 0) return 0;
    const halves = this.#halves;
    // A slice is an index and a length. An entry is a field, then a byte for the step and one that is set if inherited.
    const slice = this.#table(FIELD_SLICES) + 2 * production;
    let entry = this.#table(FIELD_ENTRIES) + 2 * halves[slice];
    for (let left = halves[slice + 1]; left > 0; left--, entry += 2)
      if (halves[entry + 1] === step) return halves[entry];
    return 0;
  }

  /** Where a table starts, in half words. */
  #table(offset: number): number {
    return this.#words[this.#language + offset] >>> 1;
  }
}
