// Assembles a result from a syntax tree. `parse`, documents and streams all come through here, so they agree.

import { bySourceOrder, isError } from "../core/diagnostic.ts";
import { once, withLazyFields } from "../core/lazy.ts";
import { type Span, spanIn, type TextSource } from "../core/position.ts";
import { toDiagnostic } from "../sexp/plan.ts";
import { type Recovered, recover } from "../sexp/recover.ts";
import { plainRepairs } from "../sexp/repair.ts";
import type { Run } from "../sexp/syntax.ts";
import { dsel } from "./dialect.ts";
import { faultToDiagnostic, severityOf } from "./fault.ts";
import { ALL_FAULTS, ERRORS, findFaults } from "./faults.ts";
import { findThingAt, ThingLocator } from "./locate.ts";
import type { ResolvedOptions } from "./options.ts";
import { ParseError } from "./parse-error.ts";
import { ProseFinder } from "./prose.ts";
import type { ThingMaker } from "./things.ts";
import type { Diagnostic, ParseResult, Thing } from "./types.ts";

/** The diagnostics that each part of a text has by itself, in no order. */
export function listFaults(
  { tree, findings }: Recovered<Thing>,
  source: TextSource,
  defersFixes: boolean,
): Diagnostic[] {
  return [
    ...findings.map((finding): Diagnostic => toDiagnostic(finding, source, defersFixes)),
    ...findFaults(tree, source, ALL_FAULTS).map((fault) => faultToDiagnostic(fault, source)),
  ];
}

function listDiagnostics(recovered: Recovered<Thing>, source: TextSource, defersFixes: boolean): Diagnostic[] {
  const faults = listFaults(recovered, source, defersFixes);
  const prose = new ProseFinder();
  if (faults.some(({ code }) => code === "CODE_FENCE")) prose.add(recovered.tree, source);
  return faults.concat(prose.finish()).sort(bySourceOrder);
}

/** One version of a text. All that it is made of is immutable, so any part can be worked out later. */
export class Snapshot {
  readonly #tree: Run<Thing>;
  readonly #source: TextSource;
  readonly #options: ResolvedOptions;
  readonly #recovered: Recovered<Thing>;
  readonly #ast: Thing[];
  #locator: ThingLocator | undefined;

  constructor(tree: Run<Thing>, source: TextSource, options: ResolvedOptions, maker: ThingMaker) {
    this.#tree = tree;
    this.#source = source;
    this.#options = options;
    this.#recovered = recover(dsel, tree, source, options);
    this.#ast = maker.thingsOf(this.#recovered.tree);
  }

  /** Plain data, apart from `spanOf`. */
  toResult(): ParseResult {
    const diagnostics = listDiagnostics(this.#recovered, this.#source, false);
    const ok = !diagnostics.some(isError);
    const incomplete = !ok && this.#isIncomplete();
    return this.#finish({ ast: this.#ast, diagnostics, ok, incomplete });
  }

  /** The same, but a caller who reads only `ast` after each edit does not pay for the diagnostics. */
  toLazyResult(): ParseResult {
    const diagnostics = once(() => listDiagnostics(this.#recovered, this.#source, true));
    const ok = (): boolean => !diagnostics().some(isError);
    const incomplete = once(() => this.#isIncomplete());
    return this.#finish(withLazyFields({ ast: this.#ast }, { diagnostics, ok, incomplete }));
  }

  thingAt(offset: number): Thing | undefined {
    return findThingAt(this.#recovered.tree, offset);
  }

  #finish(result: Omit<ParseResult, "spanOf">): ParseResult {
    if (this.#options.mode === "strict" && !result.ok) throw new ParseError(result.diagnostics);
    // Not enumerable, so that the result is plain data to `structuredClone`.
    return Object.defineProperty(result, "spanOf", { value: (thing: Thing) => this.#spanOf(thing) }) as ParseResult;
  }

  #spanOf(thing: Thing): Span {
    this.#locator ??= new ThingLocator(this.#recovered.tree);
    const range = this.#locator.rangeOf(thing);
    if (!range)
      throw new RangeError("spanOf needs a Thing from this result's own ast, not a copy or another result's.");
    return spanIn(this.#source, range.start, range.end);
  }

  /** A property of the text, so it is read from the tree before any repair. */
  #isIncomplete(): boolean {
    const tree = this.#tree;
    if (this.#source.length > this.#options.maxLength || tree.depth > this.#options.maxDepth) return false;
    const repairs = plainRepairs(tree);
    if (repairs[0]?.action === "drop") return false;
    const errors = findFaults(tree, this.#source, ERRORS).filter((fault) => severityOf(fault.code) === "error");
    return repairs.length + errors.length > 0 && errors.every((fault) => fault.isUnfinished);
  }
}
