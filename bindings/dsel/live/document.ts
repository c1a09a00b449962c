import { expectRange, expectString } from "../../core/arguments.ts";
import type { TextEdit } from "../../core/diagnostic.ts";
import type { OffsetRange } from "../../core/position.ts";
import { readTree } from "../../sexp/reader.ts";
import { Run } from "../../sexp/syntax.ts";
import type { Highlight } from "../../wasm/highlight.ts";
import { dsel, grammar } from "../dialect.ts";
import { highlightTree } from "../highlight.ts";
import { type ResolvedOptions, resolveOptions } from "../options.ts";
import { Snapshot } from "../result.ts";
import { ThingMaker } from "../things.ts";
import type { ParseOptions, ParseResult, Thing } from "../types.ts";
import { Rope } from "./rope.ts";
import { type Change, spliceTree } from "./splice.ts";

/** A text that is reparsed as it changes, at a cost that depends on the change and hardly on the text. */
export interface LiveDocument {
  readonly text: string;
  /**
   * What `parse(text)` gives, ids aside. A Thing that the edits did not change is the same object as before, a box or
   * arrow edited inside keeps its id, and a result taken earlier never changes.
   */
  readonly result: ParseResult;
  /** Replaces `start` to `end` with `text`. Offsets outside the document are a RangeError, and change nothing. */
  edit(edit: TextEdit): void;
  append(chunk: string): void;
  /** The innermost Thing whose span holds `offset`. */
  thingAt(offset: number): Thing | undefined;
  /** Like `highlight(text)`, but only for the tokens that overlap `range`. */
  highlight(range?: OffsetRange): Highlight[];
  /** Lets go of the text and the tree. Results taken earlier stay valid; any other use throws. */
  dispose(): void;
}

/** Opens a live document. The options are those of `parse`; in strict mode it is reading `result` that throws. */
export function createDocument(text = "", options: ParseOptions = {}): LiveDocument {
  expectString("text", text);
  grammar.expectLoaded();
  const document = new Document(resolveOptions(options));
  document.append(text);
  return document;
}

interface State {
  rope: Rope;
  /** Empty while the text is longer than `maxLength`. */
  tree: Run<Thing>;
  snapshot?: Snapshot;
  result?: ParseResult;
}

class Document implements LiveDocument {
  readonly #options: ResolvedOptions;
  readonly #maker = new ThingMaker();
  #state: State | undefined = { rope: Rope.EMPTY, tree: new Run([]) };

  constructor(options: ResolvedOptions) {
    this.#options = options;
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
    const { maxLength } = this.#options;
    let tree: Run<Thing>;
    if (rope.length > maxLength) tree = new Run([]);
    else tree = oldRope.length > maxLength ? readTree(dsel, rope) : spliceTree(oldTree, rope, change);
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
    return highlightTree(tree, range);
  }

  dispose(): void {
    this.#state = undefined;
  }

  #current(): State {
    if (!this.#state) throw new Error("This document has been disposed. Create another with createDocument.");
    return this.#state;
  }

  #snapshot(): Snapshot {
    const state = this.#current();
    state.snapshot ??= new Snapshot(state.tree, state.rope, this.#options, this.#maker);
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
