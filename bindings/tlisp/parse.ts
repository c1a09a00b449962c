import { expectString } from "../core/arguments.ts";
import { type CommonResult, isError } from "../core/diagnostic.ts";
import { LineIndex } from "../core/position.ts";
import { toDiagnostic } from "../sexp/plan.ts";
import { readDialect } from "./dialects/read.ts";
import type { D3Node } from "./nodes.ts";
import { type CheckOptions, type ParseOptions, resolveOptions, type Settings } from "./options.ts";
import { readDirectly, readPlain, type Wanted } from "./plain.ts";
import type { Diagnostic, Reading } from "./reading.ts";

/** What `parse` returns. */
export interface ParseResult extends CommonResult<Diagnostic> {
  /** A wrapper list whose children are the top-level forms. */
  readonly ast: D3Node;
}

export function resolve(input: string, options: ParseOptions): [LineIndex, Settings] {
  expectString("input", input);
  return [new LineIndex(input), resolveOptions(options)];
}

export function read(source: LineIndex, settings: Settings, wanted: Wanted): Reading {
  const { dialect } = settings;
  return dialect === "plain"
    ? readPlain(source, settings, wanted)
    : readDialect(source, dialect, settings, wanted !== "diagnostics");
}

export function listDiagnostics(reading: Reading, source: LineIndex): Diagnostic[] {
  return reading.findings().map((finding) => toDiagnostic(finding, source));
}

/**
 * Reads S-expressions into a tree, and lists their faults. No string makes it throw.
 *
 * @example
 * const { ok, ast, diagnostics } = parse("(let [a 1] a", { dialect: "clojure" });
 * diagnostics[0].code; // "MISSING_CLOSE_PAREN"
 */
export function parse(input: string, options: ParseOptions = {}): ParseResult {
  const [source, settings] = resolve(input, options);
  const reading = read(source, settings, "both");
  const diagnostics = listDiagnostics(reading, source);
  return { ok: !diagnostics.some(isError), ast: reading.tree(), diagnostics };
}

/**
 * The faults of a text, without its tree. The fix of a bracket is the one that the layout suggests.
 *
 * @example
 * const text = "(f x\n(g y)";
 * applyFixes(text, check(text)); // "(f x)\n(g y)"
 */
export function check(input: string, options: CheckOptions = {}): Diagnostic[] {
  const [source, settings] = resolve(input, options);
  return listDiagnostics(read(source, settings, "diagnostics"), source);
}

/**
 * The tree alone: a wrapper list whose children are the top-level forms. No string makes it throw.
 *
 * @example
 * parseToD3("(add 1 2)").children[0].children.map(({ name }) => name); // ["add", "1", "2"]
 */
export function parseToD3(input: string, options: ParseOptions = {}): D3Node {
  const [source, settings] = resolve(input, options);
  const direct = settings.dialect === "plain" ? readDirectly(source, settings) : undefined;
  return direct ?? read(source, settings, "tree").tree();
}
