import { expectLimit, expectObject, expectString } from "../../core/arguments.ts";
import { BYTE_ORDER_MARK, LineIndex } from "../../core/position.ts";
import { readTree } from "../../sexp/reader.ts";
import { dsel } from "../dialect.ts";
import { resolveOptions } from "../options.ts";
import { Snapshot } from "../result.ts";
import { ThingMaker } from "../things.ts";
import type { Thing } from "../types.ts";
import { layOut } from "./layout.ts";
import { LINE_BREAK, listPieces } from "./pieces.ts";

export interface FormatOptions {
  /** A list wider than this many columns is broken over lines. Defaults to 80. */
  lineWidth?: number;
}

const DEFAULT_LINE_WIDTH = 80;

/** Layout recovery keeps one slip to one diagnostic, so the `ParseError` says only what is really wrong. */
const STRICT = resolveOptions({ mode: "strict", recoverParentheses: "layout" });

/**
 * Lays DSEL out in its one canonical way. Only white space changes: comments, blank-line groups, the spelling of labels
 * and the kind of line ending are kept. Throws a `ParseError` if the text has errors.
 */
export function format(text: string, options: FormatOptions = {}): string {
  expectString("text", text);
  expectObject("options", options);
  const lineWidth = expectLimit("lineWidth", options.lineWidth ?? DEFAULT_LINE_WIDTH);
  const source = new LineIndex(text);
  const tree = readTree<Thing>(dsel, source, STRICT);
  const { diagnostics } = new Snapshot(tree, source, STRICT, new ThingMaker()).toResult();

  const newline = text.match(LINE_BREAK)?.[0] ?? "\n";
  const formatted = layOut(listPieces(tree, text, diagnostics), lineWidth, newline);
  return text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK + formatted : formatted;
}
