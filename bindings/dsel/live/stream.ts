import { isError } from "../../core/diagnostic.ts";
import { expectStreamSource, readText, type StreamSource } from "../../core/stream.ts";
import { WINDOW_LENGTH } from "../../sexp/reader.ts";
import { grammar } from "../dialect.ts";
import { type ResolvedOptions, resolveOptions } from "../options.ts";
import { ParseError } from "../parse-error.ts";
import type { Diagnostic, ParseOptions, Thing } from "../types.ts";
import { type Batch, PushParser } from "./push-parser.ts";

/** The options of `parse`, and a listener for faults. Here `maxLength` and `maxMemory` limit each top-level term. */
export interface StreamOptions extends ParseOptions {
  /** Gets each diagnostic, located in the whole text, before the Thing that it is about is yielded. */
  onDiagnostic?: (diagnostic: Diagnostic) => void;
}

/**
 * Yields each top-level Thing as soon as it is complete. Memory depends on the largest term, not on the whole input.
 *
 * @example
 * for await (const thing of parseStream(["(-> a", " b) (shapes squ", "are)"])) console.log(thing.kind);
 * // arrow
 * // box
 */
export function parseStream(source: StreamSource, options: StreamOptions = {}): AsyncGenerator<Thing, void> {
  expectStreamSource(source);
  grammar.expectLoaded();
  return streamThings(source, resolveOptions(options), options.onDiagnostic);
}

async function* streamThings(
  source: StreamSource,
  options: ResolvedOptions,
  onDiagnostic: StreamOptions["onDiagnostic"],
): AsyncGenerator<Thing, void> {
  for await (const batch of readBatches(source, options)) {
    const error = options.mode === "strict" ? batch.diagnostics.find(isError) : undefined;
    const { things, diagnostics, failure } = error ? endAt(error, batch) : { ...batch, failure: undefined };
    for (const diagnostic of diagnostics) onDiagnostic?.(diagnostic);
    for (const thing of things) yield thing;
    if (failure) throw failure;
  }
}

/** Leaves out all that follows the term with the error. How much of that is in the batch depends on the chunks. */
function endAt(error: Diagnostic, batch: Batch): Pick<Batch, "things" | "diagnostics"> & { failure: ParseError } {
  const at = error.span.start.offset;
  const ranges = batch.locate();
  const count = ranges.filter(({ end }) => end <= at).length;
  const faulty = ranges[count]?.start <= at ? ranges[count] : { start: at, end: at + 1 };
  const diagnostics = batch.diagnostics.filter(({ span }) => span.start.offset < faulty.end);
  const failure = new ParseError(diagnostics.filter(({ span }) => span.start.offset >= faulty.start));
  return { things: batch.things.slice(0, count), diagnostics, failure };
}

async function* readBatches(source: StreamSource, options: ResolvedOptions): AsyncGenerator<Batch, void> {
  const parser = new PushParser(options);
  for await (const text of readText(source)) {
    // A huge chunk is taken in slices, so that its Things need not all exist at once.
    for (let start = 0; start < text.length; start += WINDOW_LENGTH) {
      for (const batch of parser.write(text.slice(start, start + WINDOW_LENGTH))) yield batch;
      if (parser.isStopped) return;
    }
  }
  for (const batch of parser.end()) yield batch;
}
