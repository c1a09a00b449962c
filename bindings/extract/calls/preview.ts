// The results of a stream of tool calls before its last.

import { LineTable } from "../../core/position.ts";
import type { Element } from "../read/element.ts";
import type { Reader } from "../read/reader.ts";
import type { Preview } from "../read/reply.ts";
import type { ToolCall, ToolCallResult } from "../reply-types.ts";
import { isSame } from "../schema/json.ts";
import { Report } from "../value/report.ts";
import type { TextRules } from "../value/text.ts";
import { CallReader } from "./call-reader.ts";
import { CALL, callsIn, spanOf } from "./spellings.ts";
import type { Toolbox } from "./toolbox.ts";

export class CallPreview implements Preview<ToolCallResult> {
  last: ToolCallResult = { ok: false, calls: [], prose: "", diagnostics: [] };
  work = 0;
  readonly #reader: Reader;
  readonly #openReader: CallReader;
  /** A call that has ended is read as in a whole reply. The report only tells whether there was anything to say. */
  readonly #endedReader: CallReader;
  readonly #report = new Report("");
  readonly #lines = new LineTable();
  readonly #ended: ToolCall[] = [];
  readonly #endedElements: Element[] = [];
  /** How many of the reply's elements, and of the next one's children, have been read to their end. */
  #outerCount = 0;
  #innerCount = 0;
  /** How many of the ended calls the last result had, and how many `takeEnded` has returned. */
  #shownCount = 0;
  #takenCount = 0;

  constructor(reader: Reader, toolbox: Toolbox, rules: TextRules) {
    this.#reader = reader;
    this.#openReader = new CallReader(toolbox, reader.scanner, rules);
    this.#endedReader = new CallReader(toolbox, reader.scanner, rules, this.#report);
  }

  update(shownTo: number): void {
    const { leaves } = this.#openReader;
    const { calls, prose } = this.last;
    leaves.shownTo = shownTo;
    leaves.work = 0;
    const element = this.#readEnded();
    const open = element ? this.#read(element, this.#openReader) : [];
    const ended = this.#ended;
    this.work = leaves.work + ended.length;
    const areCallsSame = ended.length === this.#shownCount && haveSameValues(open, calls, ended.length);
    const { text } = this.#reader.prose;
    if (areCallsSame && text.length === prose.length) return;
    this.#shownCount = ended.length;
    // With `concat`, this copy was the costliest line in a profile of a stream.
    for (const call of open) ended.push(call);
    this.last = { ok: false, calls: ended.slice(), prose: text, diagnostics: [] };
    while (ended.length > this.#shownCount) ended.pop();
  }

  /** The calls that have ended since this was last called. */
  takeEnded(): ToolCall[] {
    this.#readEnded();
    const from = this.#takenCount;
    this.#takenCount = this.#ended.length;
    return this.#ended.slice(from);
  }

  conclude(): ToolCallResult | undefined {
    this.#readEnded();
    if (!this.#report.isEmpty) return undefined;
    const { prose, scanner } = this.#reader;
    prose.keepTo(scanner.text.length);
    const lines = this.#countLines();
    // A call's span takes in its wrapper, which had not ended when the call did.
    const calls = this.#ended.map((call, at) => {
      const element = this.#endedElements[at];
      return element.parent?.tag ? { ...call, span: spanOf(element, lines) } : call;
    });
    return { ok: true, calls, prose: prose.text, diagnostics: [] };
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
    for (const call of this.#read(element, this.#endedReader)) {
      this.#ended.push(call);
      this.#endedElements.push(element);
    }
  }

  #countLines(): LineTable {
    return this.#lines.add(this.#reader.scanner.text.slice(this.#lines.length));
  }

  #read(element: Element, callReader: CallReader): ToolCall[] {
    const lines = this.#countLines();
    const span = spanOf(element, lines, lines.length);
    const calls: ToolCall[] = [];
    for (const draft of callReader.read(element, 0)) {
      // The rest of the reply may show that a repair was the wrong one.
      if (element.isRepaired) draft.isWhole = false;
      const call = callReader.check(draft, 0, span);
      if (call.name !== "") calls.push(call);
    }
    return calls;
  }
}

/** Whether `open` has the names and arguments of the calls that were shown, from the index `from` on. */
function haveSameValues(open: ToolCall[], shown: ToolCall[], from: number): boolean {
  return (
    open.length === shown.length - from &&
    open.every((call, at) => call.name === shown[from + at].name && isSame(call.arguments, shown[from + at].arguments))
  );
}
