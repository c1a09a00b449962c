import { isError } from "../../core/diagnostic.ts";
import { expectStreamSource, readText, type StreamSource } from "../../core/stream.ts";
import { WINDOW_LENGTH } from "../../sexp/reader.ts";
import { grammar } from "../dialect.ts";
import { type ResolvedOptions, resolveOptions } from "../options.ts";
import { ParseError } from "../parse-error.ts";
import type { Diagnostic, ParseOptions, Thing } from "../types.ts";
import { type Batch, PushParser } from "./push-parser.ts";

export interface StreamOptions extends ParseOptions {
  /** Gets each diagnostic, located in the whole text, before the Thing that it is about is yielded. */
  onDiagnostic?: (diagnostic: Diagnostic) => void;
}

/**
 * Yields each top-level Thing as soon as it is complete. Memory depends on the largest term, not on the input, and
 * `maxLength` limits that term.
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
  for await (const { things, diagnostics, countBefore } of readBatches(source, options)) {
    for (const diagnostic of diagnostics) onDiagnostic?.(diagnostic);
    const error = options.mode === "strict" ? diagnostics.find(isError) : undefined;
    for (const thing of error ? things.slice(0, countBefore(error.span.start.offset)) : things) yield thing;
    if (error) throw new ParseError(diagnostics);
  }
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
