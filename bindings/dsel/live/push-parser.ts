import { bySourceOrder } from "../../core/diagnostic.ts";
import { MEGABYTE } from "../../core/memory.ts";
import { LineTable, type OffsetRange, spanIn, type TextSource } from "../../core/position.ts";
import { TreeBuilder } from "../../sexp/builder.ts";
import { type Intercept, isPastLimits, Reader } from "../../sexp/reader.ts";
import { recover } from "../../sexp/recover.ts";
import type { Run } from "../../sexp/syntax.ts";
import { locateTerms } from "../../sexp/traverse.ts";
import { Scale } from "../../sexp/weigh.ts";
import { BARE_LABEL, dsel } from "../dialect.ts";
import type { ResolvedOptions } from "../options.ts";
import { isPhraseUndecided, MAX_PHRASE_LENGTH, matchPhrase } from "../phrases.ts";
import { PARSE_PRICES } from "../prices.ts";
import { ProseFinder } from "../prose.ts";
import { listFaults } from "../result.ts";
import { ThingMaker } from "../things.ts";
import type { Diagnostic, Thing } from "../types.ts";

/** Top-level Things that became complete together. */
export interface Batch {
  things: Thing[];
  diagnostics: Diagnostic[];
  /** Where each of the Things stands in the whole text. */
  locate(): OffsetRange[];
}

/** A token is lexed again as it grows. Each new character pays for this many, which keeps a huge one linear. */
const RELEX_CREDIT_PER_CHARACTER = 32;
const INITIAL_RELEX_CREDIT = 1 << 20;

/** Knowing that a term is complete can take this much of the text after it. */
const LOOKAHEAD = MAX_PHRASE_LENGTH + 1;

/** No more white space than this is kept before a term, so an endless run of spaces takes no memory. */
const MAX_INDENTATION = 1024;

/** Takes text in pieces and gives back complete top-level terms, keeping nothing of them. */
export class PushParser {
  /** True once the text has ended, or a limit or `recoverParentheses: false` has ended the reading. */
  isStopped = false;
  readonly #options: ResolvedOptions;
  readonly #builder = new TreeBuilder<Thing>(dsel);
  readonly #reader = new Reader(dsel, this.#builder);
  readonly #maker = new ThingMaker();
  readonly #prose = new ProseFinder();
  readonly #lines = new LineTable();
  /** The text since the last batch. */
  #pending = "";
  /** The end of `#pending` that the reader has not taken. Kept apart, since slicing `#pending` would copy it all. */
  #unread = "";
  /** Where the top-level term that is being read starts. */
  #termStart = 0;
  /** What that term weighs so far. */
  readonly #scale = new Scale(PARSE_PRICES);
  /** The limit that it has passed, if any. */
  #passedLimit: "maxLength" | "maxMemory" | undefined;
  #phraseEnd = 0;
  #relexCredit = INITIAL_RELEX_CREDIT;
  #recoveriesUsed = 0;

  constructor(options: ResolvedOptions) {
    this.#options = options;
  }

  write(text: string): Batch[] {
    const batches: Batch[] = [];
    // The text is cut where the current term would be too long, so that the verdict does not depend on the chunks.
    for (let at = 0; at < text.length && !this.isStopped; ) {
      const piece = text.slice(at, at + this.#room());
      at += piece.length;
      this.#append(piece);
      if (this.#unread.length <= this.#relexCredit || this.#room() === 0) this.#read(false);
      if (this.#room() === 0) this.#passedLimit ??= "maxLength";
      batches.push(...this.#takeBatches(false));
    }
    return batches;
  }

  end(): Batch[] {
    this.#read(true);
    return this.#takeBatches(true);
  }

  #room(): number {
    return this.#termStart + this.#options.maxLength + LOOKAHEAD - this.#lines.length;
  }

  #spareBytes(): number {
    return this.#options.maxMemory * MEGABYTE - this.#scale.bytes;
  }

  #append(text: string): void {
    this.#pending += text;
    this.#unread += text;
    this.#lines.add(text);
    this.#relexCredit += RELEX_CREDIT_PER_CHARACTER * text.length;
  }

  #read(isFinal: boolean): void {
    const unread = this.#unread;
    const { length } = this.#lines;
    const from = length - unread.length;
    const source = { length, slice: (start: number, end: number): string => unread.slice(start - from, end - from) };
    const intercept: Intercept = (kind, start, end) => {
      if (isPastLimits(this.#builder, this.#options)) return "stop";
      if (this.#builder.depth === 0) {
        this.#termStart = start;
        this.#scale.reset();
        // Whether a `"` draws a warning depends on the rest of its line.
        if (kind === BARE_LABEL && start >= this.#phraseEnd && unread[start - from] === '"') {
          const rest = unread.slice(start - from);
          if (!isFinal && isPhraseUndecided(rest)) return "stop";
          this.#phraseEnd = start + (matchPhrase(rest)?.length ?? 0);
        }
      }
      this.#scale.add(unread, start - from, end - from);
      if (end - this.#termStart > this.#options.maxLength) this.#passedLimit = "maxLength";
      else if (this.#spareBytes() < 0) this.#passedLimit = "maxMemory";
      return this.#passedLimit && "stop";
    };
    const readTo = this.#reader.read(source, from, { isFinal, intercept });
    if (this.#builder.depth === 0) this.#termStart = readTo;
    this.#unread = unread.slice(readTo - from);
    this.#relexCredit -= unread.length;
  }

  #takeBatches(isEnd: boolean): Batch[] {
    const complete = this.#builder.takeComplete();
    const batches = complete.children.length > 0 ? [this.#settle(complete, false)] : [];
    if (!this.isStopped) {
      if (this.#builder.depth > this.#options.maxDepth) batches.push(this.#settle(this.#builder.finish(), true));
      else if (this.#passedLimit) batches.push(this.#refuseTerm());
      else if (isEnd) batches.push(this.#settle(this.#builder.finish(), true));
      else if (this.#builder.depth === 0) this.#skipWhiteSpace();
    }
    return this.isStopped ? [...batches, withoutThings(this.#prose.finish())] : batches;
  }

  /** Treats `tree` as a document of its own that starts where `#pending` does. */
  #settle(tree: Run<Thing>, isLast: boolean): Batch {
    const pending = this.#pending;
    const origin = this.#lines.length - pending.length;
    const source: TextSource = {
      length: pending.length,
      slice: (start, end) => pending.slice(start, end),
      positionAt: (offset) => this.#lines.positionAt(origin + offset),
    };
    const context = { recoveriesUsed: this.#recoveriesUsed, isLast };
    const written = { tree, source, spareBytes: Math.max(0, this.#spareBytes()) };
    const recovered = recover(dsel, written, this.#options, context);
    const diagnostics = listFaults(recovered, written, false).sort(bySourceOrder);
    this.#prose.add(recovered.tree, source);

    this.isStopped = isLast || recovered.isCutShort;
    this.#recoveriesUsed += recovered.findings.length;
    this.#forgetBefore(origin + tree.width);
    return {
      things: this.#maker.thingsOf(recovered.tree, source).ast,
      diagnostics: diagnostics.map((diagnostic) => moveFix(diagnostic, origin)),
      locate: () =>
        locateTerms(recovered.tree, origin, Infinity).map(({ node, start }) => ({ start, end: start + node.width })),
    };
  }

  #refuseTerm(): Batch {
    this.isStopped = true;
    const { maxLength, maxMemory } = this.#options;
    const size = this.#passedLimit === "maxLength" ? `${maxLength} characters` : `${maxMemory} MB in memory`;
    const message = `Reading stopped at a term of more than ${size}. Raise ${this.#passedLimit}.`;
    const span = spanIn(this.#lines, this.#termStart, this.#termStart);
    return withoutThings([{ code: "LIMIT_EXCEEDED", severity: "error", message, span }]);
  }

  /** The next term's indentation stays, because it helps to place a missing ")". */
  #skipWhiteSpace(): void {
    const lines = this.#lines;
    const keptFrom = Math.max(lines.starts[lines.indexAt(this.#termStart)], lines.length - this.#pending.length);
    const offset = Math.min(Math.max(keptFrom, this.#termStart - MAX_INDENTATION), this.#termStart);
    this.#builder.position = offset;
    this.#forgetBefore(offset);
  }

  #forgetBefore(offset: number): void {
    this.#pending = this.#pending.slice(offset - (this.#lines.length - this.#pending.length));
    this.#lines.forget(offset);
  }
}

const withoutThings = (diagnostics: Diagnostic[]): Batch => ({ things: [], diagnostics, locate: () => [] });

function moveFix(diagnostic: Diagnostic, shift: number): Diagnostic {
  for (const edit of diagnostic.fix?.edits ?? []) {
    edit.start += shift;
    edit.end += shift;
  }
  return diagnostic;
}
