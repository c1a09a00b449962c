// The library's incremental parser, behind the interface that CodeMirror expects of a Lezer parser.

import { ParseContext } from "@codemirror/language";
import { type Input, Parser, type PartialParse, type Tree, type TreeFragment } from "@lezer/common";
import { init } from "../../bindings/dsel/index.ts";
import { grammar, spliceTree } from "../../bindings/dsel/internal.ts";
import { Run } from "../../bindings/sexp/syntax.ts";
import { toLezerTree } from "./tree.ts";

type Ranges = readonly { from: number; to: number }[];

/** The characters read in one step, which takes a few milliseconds. Between steps, CodeMirror can answer the user. */
const STEP = 16_384;

const EMPTY = new Run([]);

/** The syntax tree behind each Lezer tree of a whole document, from which the next parse can start. */
const origins = new WeakMap<Tree, Run>();

export class DselParser extends Parser {
  createParse(input: Input, fragments: readonly TreeFragment[], ranges: Ranges): PartialParse {
    // Outside an editor nothing would ask again, so there the parse throws the error that says to await `init`.
    if (!ParseContext.get()) grammar.expectLoaded();
    return grammar.isLoaded ? new Parse(input, fragments, ranges) : parseOnceLoaded(input, fragments, ranges);
  }
}

/** Gives an empty document, so that the language's commands work at once, and has CodeMirror ask again later. */
function parseOnceLoaded(input: Input, fragments: readonly TreeFragment[], ranges: Ranges): PartialParse {
  const parse = ParseContext.getSkippingParser(init()).createParse(input, fragments, ranges);
  const skip = parse.advance.bind(parse);
  parse.advance = () => toLezerTree(EMPTY, skip()?.length ?? 0);
  return parse;
}

class Parse implements PartialParse {
  stoppedAt: number | null = null;
  readonly #input: Input;
  readonly #ranges: Ranges;
  readonly #from: number;
  readonly #to: number;
  /** False for DSEL inside another language. Such a text is short, and is parsed afresh each time. */
  readonly #isWholeDocument: boolean;
  /** The tree of the first `#length` characters after `#from`. */
  #tree = EMPTY;
  #length = 0;

  constructor(input: Input, fragments: readonly TreeFragment[], ranges: Ranges) {
    this.#input = input;
    this.#ranges = ranges;
    this.#from = ranges[0].from;
    this.#to = ranges[ranges.length - 1].to;
    this.#isWholeDocument = ranges.length === 1 && this.#to - this.#from === input.length;
    if (this.#isWholeDocument && fragments.length > 0) this.#reuse(fragments);
  }

  get parsedPos(): number {
    return this.#from + this.#length;
  }

  stopAt(position: number): void {
    this.stoppedAt = position;
  }

  advance(): Tree | null {
    const goal = Math.min(this.stoppedAt ?? Infinity, this.#to);
    if (this.parsedPos < goal) {
      const length = Math.min(this.#length + STEP, this.#to - this.#from);
      this.#splice(this.#length, this.#length, length, length);
    }
    if (this.parsedPos < goal) return null;
    const tree = toLezerTree(this.#tree, this.#length);
    if (this.#isWholeDocument) origins.set(tree, this.#tree);
    return tree;
  }

  /** Fragments are the stretches of an earlier tree's text that no edit has touched. This keeps the first and the last. */
  #reuse(fragments: readonly TreeFragment[]): void {
    const [first] = fragments;
    const origin = origins.get(first.tree);
    if (!origin) return;
    this.#tree = origin;
    const oldLength = first.tree.length;
    const start = first.from === 0 && first.offset === 0 ? first.to : 0;
    const last = fragments.find(({ tree, to, offset }) => tree === first.tree && to + offset === oldLength);
    if (last && last.from >= start && last.from - start <= STEP) {
      this.#splice(start, last.from + last.offset, last.from, last.to);
    } else {
      this.#splice(start, oldLength, start, start);
    }
  }

  /** `start` to `oldEnd` of what has been read became `start` to `newEnd`, which makes it `length` long. */
  #splice(start: number, oldEnd: number, newEnd: number, length: number): void {
    const slice = (from: number, to: number): string => this.#read(this.#from + from, this.#from + to);
    this.#tree = spliceTree(this.#tree, { length, slice }, { start, oldEnd, newEnd });
    this.#length = length;
  }

  /** What lies between the ranges, such as the `>` of a Markdown quotation, reads as spaces. */
  #read(from: number, to: number): string {
    let text = "";
    for (const range of this.#ranges) {
      const start = Math.max(range.from, from);
      const end = Math.min(range.to, to);
      if (start < end) text = text.padEnd(start - from) + this.#input.read(start, end);
    }
    return text.padEnd(to - from);
  }
}
