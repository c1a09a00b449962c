import { expectLimit, expectObject, expectString } from "../core/arguments.ts";
import { type Diagnostic, MAX_DIAGNOSTICS } from "../core/diagnostic.ts";
import { withoutHtml } from "./html.ts";
import { withdrawPartialRenames } from "./mentions.ts";
import { pair } from "./pair.ts";
import { nestSections } from "./sections.ts";
import { Source } from "./source.ts";
import { readTagCase } from "./tag-case.ts";
import { grammar, readTokens, type Token } from "./tokens.ts";
import { refuseTooLong } from "./too-long.ts";
import { readTopLevel } from "./top-level.ts";
import type { ContentNode, DocumentNode, ErrorCode, ParseError, ParseOptions, ParseResult, TagCase } from "./types.ts";

/** Far past any real document, and shallow enough for `JSON.stringify` and a caller's recursion. */
const DEFAULT_MAX_DEPTH = 1000;
/** Over two million tokens of a language model. The densest text of this length still fits a heap of 2 GB. */
const DEFAULT_MAX_LENGTH = 10_000_000;

/**
 * Reads a .llm document. It never throws on a string: a fault gives a diagnostic, and its text stays in the tree.
 *
 * @example
 * const { ok, ast } = parse("<task>\nSum it up.\n</task>", { tagCase: "any" });
 * ok; // true
 * textOf(findTags(ast, "task")[0]); // "Sum it up."
 */
export function parse(input: string, options: ParseOptions = {}): ParseResult {
  expectString("input", input);
  expectObject("options", options);
  if (options.filename !== undefined) expectString("filename", options.filename);
  const tagCase = readTagCase(options.tagCase);
  const maxDepth = expectLimit("maxDepth", options.maxDepth ?? DEFAULT_MAX_DEPTH);
  const maxLength = expectLimit("maxLength", options.maxLength ?? DEFAULT_MAX_LENGTH);
  grammar.expectLoaded();

  const { ast, errors } =
    input.length > maxLength
      ? refuseTooLong(input, options.filename, maxLength)
      : read(new Source(input, options.filename), tagCase, maxDepth);
  return { ast, errors, ok: errors.length === 0, diagnostics: errors.map(toDiagnostic) };
}

function read(source: Source, tagCase: TagCase, maxDepth: number): Pick<ParseResult, "ast" | "errors"> {
  const errors: ParseError[] = [];
  const items = nestSections(pair(readSectionTokens(source, tagCase), source), source, maxDepth, errors);
  const ast = documentNode(readTopLevel(items, source, tagCase, errors));
  errors.sort((a, b) => a.location.start.offset - b.location.start.offset).splice(MAX_DIAGNOSTICS);
  withdrawPartialRenames(errors, source.text);
  return { ast, errors };
}

function readSectionTokens(source: Source, tagCase: TagCase): Token[] {
  const tokens = readTokens(source, tagCase);
  return tagCase === "any" ? withoutHtml(tokens, source) : tokens;
}

function toDiagnostic({ code, message, location: { start, end }, fix }: ParseError): Diagnostic<ErrorCode> {
  const diagnostic: Diagnostic<ErrorCode> = { code, severity: "error", message, span: { start, end } };
  if (fix) diagnostic.fix = fix;
  return diagnostic;
}

function documentNode(content: ContentNode[]): DocumentNode {
  const origin = { offset: 0, line: 1, column: 1 };
  const location = { start: content.at(0)?.location.start ?? origin, end: content.at(-1)?.location.end ?? origin };
  return { type: "Document", content, location };
}
