import { isError } from "../core/diagnostic.ts";
import type { Diagnostic } from "./types.ts";

/** Thrown for a text with errors by `format`, and by any reader in strict mode. Its message gives the first error. */
export class ParseError extends Error {
  /** Tells it from other errors where `instanceof` cannot. */
  override name = "ParseError";
  /** Every diagnostic, warnings included. */
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(summarize(diagnostics.filter(isError)));
    this.diagnostics = diagnostics;
  }
}

function summarize([first, ...others]: Diagnostic[]): string {
  if (!first) return "The text is not valid DSEL.";
  const { line, column } = first.span.start;
  const more = others.length === 0 ? "" : ` (and ${others.length} more ${others.length === 1 ? "error" : "errors"})`;
  return `${line}:${column}: ${first.message}${more}`;
}
