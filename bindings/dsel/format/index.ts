import { expectLimit, expectObject, expectString } from "../../core/arguments.ts";
import { isError } from "../../core/diagnostic.ts";
import type { MemoryOptions } from "../../core/memory.ts";
import { BYTE_ORDER_MARK, LineIndex } from "../../core/position.ts";
import { addPrices, CHECK_PRICES, pricesPerToken, SPELLING_BYTES } from "../../sexp/prices.ts";
import { readWithin } from "../../sexp/recover.ts";
import { dsel } from "../dialect.ts";
import { resolveOptions } from "../options.ts";
import { ParseError } from "../parse-error.ts";
import { Snapshot } from "../result.ts";
import type { ParseOptions, Thing } from "../types.ts";
import { layOut } from "./layout.ts";
import { listPieces } from "./pieces.ts";

/** The options of `format`. The limits are those of `parse`. */
export interface FormatOptions extends MemoryOptions, Pick<ParseOptions, "maxDepth" | "maxLength"> {
  /** A list wider than this many columns is broken over lines. The default is 80. */
  lineWidth?: number;
}

const DEFAULT_LINE_WIDTH = 80;

/** Beside the tree there is a piece for each token, and its share of the output. */
const PRICES = addPrices(CHECK_PRICES, { ...pricesPerToken(80), spelling: SPELLING_BYTES });
const BYTES_PER_CHARACTER = 2;

/**
 * Lays DSEL out in its one canonical way. Only white space changes: comments, blank-line groups, the spelling of labels
 * and the kind of line ending are kept. Throws a `ParseError` if the text has errors or passes a limit.
 *
 * @example
 * format("(shapes   square\n circle)"); // "(shapes square circle)\n"
 */
export function format(text: string, options: FormatOptions = {}): string {
  expectString("text", text);
  expectObject("options", options);
  const lineWidth = expectLimit("lineWidth", options.lineWidth ?? DEFAULT_LINE_WIDTH);
  const { maxDepth, maxLength, maxMemory } = options;
  // Layout recovery keeps one slip to one diagnostic, so the `ParseError` says only what is really wrong.
  const resolved = resolveOptions({ recoverParentheses: "layout", maxDepth, maxLength, maxMemory });
  const written = readWithin<Thing>(dsel, new LineIndex(text), resolved, PRICES);
  const diagnostics = new Snapshot(written, resolved).listDiagnostics();
  // A phrase whose warning is not listed would be laid out as separate terms.
  const limit = diagnostics.find(({ code }) => code === "LIMIT_EXCEEDED");
  if (limit) limit.severity = "error";
  if (diagnostics.some(isError)) throw new ParseError(diagnostics);

  const newline = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const parts = layOut(listPieces(written.tree, text, diagnostics), lineWidth, newline);
  // Indentation can make the output many times longer than the text.
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  if (BYTES_PER_CHARACTER * length > written.spareBytes) {
    throw new RangeError(`The formatted text would have ${length} characters. To make room for it, raise maxMemory.`);
  }
  const formatted = parts.join("");
  return text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK + formatted : formatted;
}
