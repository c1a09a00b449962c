// The results of a stream of tool calls before its last.

import { LineTable } from "../../core/position.ts";
import type { Element } from "../read/element.ts";
import type { Reader } from "../read/reader.ts";
import type { Preview } from "../read/reply.ts";
import type { ToolCall, ToolCallResult } from "../reply-types.ts";
import { isSame } from "../schema/json.ts";
import type { CallReader } from "./call-reader.ts";
import { CALL, callsIn, spanOf } from "./spellings.ts";

export class CallPreview implements Preview<ToolCallResult> {
  work = 0;
  readonly #reader: Reader;
  readonly #callReader: CallReader;
  readonly #lines = new LineTable();
  /** The calls that have ended, and how many of the reply's elements, and of the next one's children, they came from. */
  readonly #ended: ToolCall[] = [];
  #outerCount = 0;
  #innerCount = 0;
  /** What the last result showed besides those. */
  #open: ToolCall[] = [];
  #proseLength = 0;

  constructor(reader: Reader, callReader: CallReader) {
    this.#reader = reader;
    this.#callReader = callReader;
  }

  next(shownTo: number): ToolCallResult | undefined {
    const { leaves } = this.#callReader;
    const { scanner, prose } = this.#reader;
    leaves.shownTo = shownTo;
    leaves.work = 0;
    this.#lines.add(scanner.text.slice(this.#lines.length));
    const endedCount = this.#ended.length;
    const element = this.#readEnded();
    const open = element ? this.#read(element) : [];
    this.work = leaves.work + this.#ended.length;
    const areCallsSame = endedCount === this.#ended.length && haveSameValues(open, this.#open);
    if (areCallsSame && prose.text.length === this.#proseLength) return undefined;
    this.#open = open;
    this.#proseLength = prose.text.length;
    return { ok: false, calls: this.#ended.concat(open), prose: prose.text, diagnostics: [] };
  }

  /** Returns the element that is still open. Whether a fenced call is meant is not known until the reply ends. */
  #readEnded(): Element | undefined {
    const all = this.#reader.root.childrenNamed(CALL);
    for (; this.#outerCount < all.length; this.#outerCount++) {
      const outer = all[this.#outerCount];
      if (outer.isFenced) continue;
      const inner = callsIn(outer);
      const isWrapper = inner.length > 0;
      for (; this.#innerCount < inner.length; this.#innerCount++) {
        if (inner[this.#innerCount].state === "open") return inner[this.#innerCount];
        this.#keep(inner[this.#innerCount]);
      }
      if (outer.state === "open") return isWrapper ? undefined : outer;
      if (!isWrapper) this.#keep(outer);
      this.#innerCount = 0;
    }
    return undefined;
  }

  #keep(element: Element): void {
    for (const call of this.#read(element)) this.#ended.push(call);
  }

  #read(element: Element): ToolCall[] {
    const span = spanOf(element, this.#lines, this.#lines.length);
    const drafts = this.#callReader.read(element, 0).filter(({ name }) => name !== "");
    return drafts.map((draft) => {
      // The rest of the reply may show that a repair was the wrong one.
      if (!element.isRepaired) return this.#callReader.check(draft, 0, span);
      return { name: draft.name, arguments: draft.arguments, ok: false, incomplete: true, span };
    });
  }
}

function haveSameValues(a: ToolCall[], b: ToolCall[]): boolean {
  return (
    a.length === b.length && a.every((call, at) => call.name === b[at].name && isSame(call.arguments, b[at].arguments))
  );
}
