import { LineIndex, type Position, positionFrom, type TextSource } from "../../core/position.ts";
import { TreeBuilder } from "../../sexp/builder.ts";
import { type Intercept, Reader, stopPastLimits } from "../../sexp/reader.ts";
import { recover } from "../../sexp/recover.ts";
import type { Run } from "../../sexp/syntax.ts";
import { locateTerms } from "../../sexp/traverse.ts";
import { BARE_LABEL, dsel } from "../dialect.ts";
import { MAX_PHRASE_LENGTH } from "../faults.ts";
import type { ResolvedOptions } from "../options.ts";
import { listDiagnostics } from "../result.ts";
import { ThingMaker } from "../things.ts";
import type { Diagnostic, Thing } from "../types.ts";

/** Top-level Things that became complete together. */
export interface Batch {
  things: Thing[];
  diagnostics: Diagnostic[];
  /** How many of the Things end at or before an offset. */
  countBefore(offset: number): number;
}

/** A token is lexed again as it grows. Each new character pays for this many, which keeps a huge one linear. */
const RELEX_CREDIT_PER_CHARACTER = 32;
const INITIAL_RELEX_CREDIT = 1 << 20;

const UNDECIDED_PHRASE = /^"[^"`\r\n]*"?$/;

/** Takes text in pieces and gives back complete top-level terms, keeping nothing of them. */
export class PushParser {
  /** True once a limit, or `recoverParentheses: false`, has ended the reading. */
  isStopped = false;
  readonly #options: ResolvedOptions;
  readonly #builder = new TreeBuilder<Thing>(dsel);
  readonly #reader = new Reader(dsel, this.#builder);
  readonly #maker = new ThingMaker();
  readonly #isPastLimits: Intercept;
  /** The text since the last batch, and where that starts. */
  #pending = "";
  #origin: Position = { offset: 0, line: 1, column: 1 };
  /** The end of `#pending` that the reader has not taken. Kept apart, since slicing `#pending` would copy it all. */
  #unread = "";
  #relexCredit = INITIAL_RELEX_CREDIT;
  #recoveriesUsed = 0;

  constructor(options: ResolvedOptions) {
    this.#options = options;
    this.#isPastLimits = stopPastLimits(this.#builder, options);
  }

  write(text: string): Batch[] {
    this.#pending += text;
    this.#unread += text;
    this.#relexCredit += RELEX_CREDIT_PER_CHARACTER * text.length;
    if (this.#unread.length <= this.#relexCredit) {
      this.#relexCredit -= this.#unread.length;
      this.#read(false);
    }
    const batches = this.#takeComplete();
    const isPastLimits = this.#builder.depth > this.#options.maxDepth || this.#pending.length > this.#options.maxLength;
    if (isPastLimits && !this.isStopped) batches.push(this.#settle(this.#builder.finish(), true));
    return batches;
  }

  end(): Batch[] {
    this.#read(true);
    const batches = this.#takeComplete();
    if (!this.isStopped) batches.push(this.#settle(this.#builder.finish(), true));
    return batches;
  }

  #read(isFinal: boolean): void {
    const unread = this.#unread;
    const length = this.#origin.offset + this.#pending.length;
    const from = length - unread.length;
    const source = { length, slice: (start: number, end: number): string => unread.slice(start - from, end - from) };
    // Whether a top-level `"` draws a warning depends on the rest of its line.
    const intercept: Intercept = (kind, start, end) => {
      const mayBePhrase = !isFinal && kind === BARE_LABEL && length - start <= MAX_PHRASE_LENGTH;
      const waits = mayBePhrase && this.#builder.depth === 0 && UNDECIDED_PHRASE.test(unread.slice(start - from));
      return waits ? "stop" : this.#isPastLimits(kind, start, end);
    };
    this.#unread = unread.slice(this.#reader.read(source, from, { isFinal, intercept }) - from);
  }

  #takeComplete(): Batch[] {
    const tree = this.#builder.takeComplete();
    return tree.children.length > 0 ? [this.#settle(tree, false)] : [];
  }

  /** Treats `tree` as a document of its own that starts at `#origin`. */
  #settle(tree: Run<Thing>, isLast: boolean): Batch {
    const origin = this.#origin;
    const text = new LineIndex(this.#pending, origin.offset === 0);
    const source: TextSource = {
      length: text.length,
      slice: (start, end) => text.slice(start, end),
      positionAt: (offset) => positionFrom(origin, text.positionAt(offset)),
    };
    const context = { recoveriesUsed: this.#recoveriesUsed, isLast };
    const options = isLast ? this.#options : { ...this.#options, maxLength: Infinity };
    const recovered = recover(dsel, tree, source, options, context);

    this.isStopped = isLast || recovered.isCutShort;
    this.#recoveriesUsed += recovered.findings.length;
    this.#pending = this.#pending.slice(tree.width);
    this.#origin = source.positionAt(tree.width);
    return {
      things: this.#maker.thingsOf(recovered.tree),
      diagnostics: listDiagnostics(recovered, source, false).map((diagnostic) => moveFix(diagnostic, origin.offset)),
      countBefore: (offset) =>
        locateTerms(recovered.tree, origin.offset, Infinity).filter(({ node, start }) => start + node.width <= offset)
          .length,
    };
  }
}

function moveFix(diagnostic: Diagnostic, shift: number): Diagnostic {
  for (const edit of diagnostic.fix?.edits ?? []) {
    edit.start += shift;
    edit.end += shift;
  }
  return diagnostic;
}
