import { expectRange, expectString } from "../../core/arguments.ts";
import type { TextEdit } from "../../core/diagnostic.ts";
import { MEGABYTE } from "../../core/memory.ts";
import type { OffsetRange } from "../../core/position.ts";
import { HIGHLIGHT_PRICES } from "../../sexp/scan.ts";
import { Run } from "../../sexp/syntax.ts";
import { weigh } from "../../sexp/weigh.ts";
import type { Highlight } from "../../wasm/highlight.ts";
import { dsel, grammar } from "../dialect.ts";
import { highlightTree } from "../highlight.ts";
import { type ResolvedOptions, resolveOptions } from "../options.ts";
import { Snapshot } from "../result.ts";
import { ThingMaker } from "../things.ts";
import type { ParseOptions, ParseResult, Thing } from "../types.ts";
import { Allowance } from "./allowance.ts";
import { Rope } from "./rope.ts";
import { type Change, spliceTree } from "./splice.ts";

/** A text that is reparsed as it changes, at a cost that depends on the change and hardly on the text. */
export interface LiveDocument {
  /** The current text. */
  readonly text: string;
  /**
   * What `parse(text)` gives, ids aside. A Thing that the edits did not change is the same object as before, a box or
   * arrow edited inside keeps its id, and a result taken earlier never changes.
   */
  readonly result: ParseResult;
  /** Replaces `start` to `end` with `text`. Offsets outside the document are a RangeError, and change nothing. */
  edit(edit: TextEdit): void;
  /** Adds to the end of the text. */
  append(chunk: string): void;
  /** The innermost Thing whose span holds `offset`. */
  thingAt(offset: number): Thing | undefined;
  /** Like `highlight(text)`, but only for the tokens that overlap `range`. */
  highlight(range?: OffsetRange): Highlight[];
  /** Lets go of the text and the tree. Results taken earlier stay valid; any other use throws. */
  dispose(): void;
}

/**
 * Opens a live document. The options are those of `parse`. In strict mode it is reading `result` that throws.
 *
 * @example
 * const document = createDocument("(shapes square");
 * document.result.incomplete; // true
 * document.append(" circle)");
 * document.result.ast[0].items.length; // 2
 */
export function createDocument(text = "", options: ParseOptions = {}): LiveDocument {
  expectString("text", text);
  grammar.expectLoaded();
  const document = new Document(resolveOptions(options));
  document.append(text);
  return document;
}

interface State {
  rope: Rope;
  /** There is none while the text is past `maxLength` or `maxMemory`. */
  tree: Run<Thing> | undefined;
  snapshot?: Snapshot;
  result?: ParseResult;
}

class Document implements LiveDocument {
  readonly #options: ResolvedOptions;
  readonly #allowance: Allowance;
  readonly #maker = new ThingMaker();
  #state: State | undefined = { rope: Rope.EMPTY, tree: new Run([]) };

  constructor(options: ResolvedOptions) {
    this.#options = options;
    this.#allowance = new Allowance(options.maxMemory);
  }

  get text(): string {
    return this.#current().rope.text;
  }

  get result(): ParseResult {
    const state = this.#current();
    state.result ??= this.#snapshot().toLazyResult();
    return state.result;
  }

  edit(edit: TextEdit): void {
    const { rope: oldRope, tree: oldTree } = this.#current();
    expectString("An edit's text", edit?.text);
    expectRange("The edit", edit.start, edit.end, oldRope.length);
    const change = narrow(edit, oldRope.slice(edit.start, edit.end));
    if (change.start === change.oldEnd && change.start === change.newEnd) return;

    const rope = oldRope.replace(edit.start, edit.end, edit.text);
    const tree = oldTree
      ? this.#splice(oldTree, rope, change)
      : this.#splice(new Run([]), rope, { start: 0, oldEnd: 0, newEnd: rope.length });
    this.#state = { rope, tree };
  }

  append(chunk: string): void {
    const { length } = this.#current().rope;
    expectString("chunk", chunk);
    this.edit({ start: length, end: length, text: chunk });
  }

  thingAt(offset: number): Thing | undefined {
    expectRange("The offset", offset, offset, this.#current().rope.length);
    return this.#snapshot().thingAt(offset);
  }

  highlight(range?: OffsetRange): Highlight[] {
    const { rope, tree } = this.#current();
    if (range) expectRange("The range", range.start, range.end, rope.length);
    if (!tree) return [];
    this.#expectRoomForHighlights(rope, range ?? { start: 0, end: rope.length });
    return highlightTree(tree, range);
  }

  dispose(): void {
    this.#state = undefined;
  }

  #current(): State {
    if (!this.#state) throw new Error("This document has been disposed. Create another with createDocument.");
    return this.#state;
  }

  #splice(tree: Run<Thing>, rope: Rope, change: Change): Run<Thing> | undefined {
    const allowance = this.#allowance;
    // Charging for the inserted text first refuses a large one at once. A backtick can also uncover tokens after it.
    if (rope.length > this.#options.maxLength || !allowance.allows(rope, change.newEnd - change.start))
      return undefined;
    const spliced = spliceTree(tree, rope, change, () => allowance.allows(rope, 1));
    return allowance.spareBytes < 0 ? undefined : spliced;
  }

  #expectRoomForHighlights(rope: Rope, { start, end }: OffsetRange): void {
    const { spareBytes } = this.#allowance;
    const room = Math.max(spareBytes, MEGABYTE);
    if ((end - start) * HIGHLIGHT_PRICES.word <= room) return;
    const { maxMemory } = this.#options;
    if (weigh(dsel, rope.slice(start, end), HIGHLIGHT_PRICES, { maxMemory }) <= room) return;
    throw new RangeError(
      `These highlights would take the document past ${maxMemory} MB. Ask for fewer, or raise maxMemory.`,
    );
  }

  #snapshot(): Snapshot {
    const state = this.#current();
    const { tree, rope } = state;
    const written = { tree: tree ?? new Run([]), source: rope, spareBytes: tree ? this.#allowance.spareBytes : -1 };
    state.snapshot ??= new Snapshot(written, this.#options, this.#maker);
    return state.snapshot;
  }
}

/** Leaves out what the edit puts back unchanged at either end, so that replacing the whole text is incremental too. */
function narrow({ start, end, text }: TextEdit, replaced: string): Change {
  const shorter = Math.min(text.length, replaced.length);
  let prefix = 0;
  while (prefix < shorter && text[prefix] === replaced[prefix]) prefix++;
  let suffix = 0;
  while (prefix + suffix < shorter && text[text.length - 1 - suffix] === replaced[replaced.length - 1 - suffix])
    suffix++;
  return { start: start + prefix, oldEnd: end - suffix, newEnd: start + text.length - suffix };
}
