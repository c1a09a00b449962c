// Assembles a result from a syntax tree. `parse`, documents and streams all come through here, so they agree.

import { bySourceOrder, isError } from "../core/diagnostic.ts";
import { once, withLazyFields } from "../core/lazy.ts";
import { type Span, spanIn } from "../core/position.ts";
import { toDiagnostic } from "../sexp/plan.ts";
import { type Recovered, recover, type Written } from "../sexp/recover.ts";
import { plainRepairs } from "../sexp/repair.ts";
import { dsel } from "./dialect.ts";
import { faultToDiagnostic } from "./fault.ts";
import { findFaults, hasError, hasFinishedError, roomForFaults } from "./faults.ts";
import { findThingAt, ThingLocator } from "./locate.ts";
import type { ResolvedOptions } from "./options.ts";
import { ParseError } from "./parse-error.ts";
import { ProseFinder } from "./prose.ts";
import { ThingMaker, type Things } from "./things.ts";
import type { Diagnostic, ParseResult, Thing } from "./types.ts";

/** The diagnostics that each part of a text has by itself, in no order. */
export function listFaults(
  { tree, findings }: Recovered<Thing>,
  written: Written<Thing>,
  defersFixes: boolean,
): Diagnostic[] {
  const { source } = written;
  const parentheses = findings.map((finding): Diagnostic => toDiagnostic(finding, source, defersFixes));
  const others = findFaults(tree, source, roomForFaults(written.spareBytes));
  return parentheses.concat(others.map((fault) => faultToDiagnostic(fault, source)));
}

/** One version of a text. All that it is made of is immutable, so any part can be worked out later. */
export class Snapshot {
  readonly #written: Written<Thing>;
  readonly #options: ResolvedOptions;
  readonly #recovered: Recovered<Thing>;
  readonly #things: () => Things;
  #locator: ThingLocator | undefined;

  constructor(written: Written<Thing>, options: ResolvedOptions, maker = new ThingMaker()) {
    this.#written = written;
    this.#options = options;
    this.#recovered = recover(dsel, written, options);
    this.#things = once(() => maker.thingsOf(this.#recovered.tree, written.source));
  }

  /** In source order. With `defersFixes`, the fix of a parenthesis is worked out when it is read. */
  listDiagnostics(defersFixes = false): Diagnostic[] {
    const faults = listFaults(this.#recovered, this.#written, defersFixes);
    const prose = new ProseFinder();
    if (faults.some(({ code }) => code === "CODE_FENCE")) prose.add(this.#recovered.tree, this.#written.source);
    return faults.concat(prose.finish()).sort(bySourceOrder);
  }

  /** False if a parenthesis lacks its partner, and another place for it is nearly as good as the one that its fix takes. */
  isSure(): boolean {
    return this.#recovered.isSure();
  }

  /** Plain data, apart from `spanOf`. */
  toResult(): ParseResult {
    const diagnostics = this.listDiagnostics();
    const ok = !diagnostics.some(isError);
    const incomplete = !ok && this.#isIncomplete();
    return this.#finish({ ast: this.#things().ast, diagnostics, ok, incomplete });
  }

  /** The same, but a caller who reads only `ast` after each edit does not pay for the diagnostics. */
  toLazyResult(): ParseResult {
    const diagnostics = once(() => this.listDiagnostics(true));
    const ok = (): boolean => !diagnostics().some(isError);
    const incomplete = once(() => this.#isIncomplete());
    return this.#finish(withLazyFields({ ast: this.#things().ast }, { diagnostics, ok, incomplete }));
  }

  /** For an editable tree, whose tokens hold their Things. */
  thingAt(offset: number): Thing | undefined {
    this.#things();
    return findThingAt(this.#recovered.tree, offset);
  }

  #finish(result: Omit<ParseResult, "spanOf">): ParseResult {
    if (this.#options.mode === "strict" && !result.ok) throw new ParseError(result.diagnostics);
    // Not enumerable, so that the result is plain data to `structuredClone`.
    return Object.defineProperty(result, "spanOf", { value: (thing: Thing) => this.#spanOf(thing) }) as ParseResult;
  }

  #spanOf(thing: Thing): Span {
    this.#locator ??= new ThingLocator(this.#recovered.tree, this.#things());
    const range = this.#locator.rangeOf(thing);
    if (range) return spanIn(this.#written.source, range.start, range.end);
    throw new RangeError("spanOf needs a Thing from this result's own ast, not a copy or another result's.");
  }

  /** A property of the text, so it is read from the tree before any repair. */
  #isIncomplete(): boolean {
    const { tree, source } = this.#written;
    if (tree.depth > this.#options.maxDepth) return false;
    const [first] = plainRepairs(tree, 1);
    if (first?.action === "drop" || hasFinishedError(tree, source)) return false;
    return first !== undefined || hasError(tree, source);
  }
}
