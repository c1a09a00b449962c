import { expectLimit, expectObject, expectString } from "../core/arguments.ts";
import { pair } from "./pair.ts";
import { nestSections } from "./sections.ts";
import { Source } from "./source.ts";
import { grammar, readTokens } from "./tokens.ts";
import { refuseTooLong } from "./too-long.ts";
import { readTopLevel } from "./top-level.ts";
import type { ContentNode, DocumentNode, ParseError, ParseOptions, ParseResult } from "./types.ts";

/** Far past any real document, and shallow enough for `JSON.stringify` and a caller's recursion. */
const DEFAULT_MAX_DEPTH = 1000;
/** Over two million tokens of a language model. The densest text of this length still fits a heap of 4 GB. */
const DEFAULT_MAX_LENGTH = 10_000_000;

/** Reads a .llm document. It never throws on a string: a fault gives an error, and its text stays in the tree. */
export function parse(input: string, options: ParseOptions = {}): ParseResult {
  expectString("input", input);
  expectObject("options", options);
  if (options.filename !== undefined) expectString("filename", options.filename);
  const maxDepth = expectLimit("maxDepth", options.maxDepth ?? DEFAULT_MAX_DEPTH);
  const maxLength = expectLimit("maxLength", options.maxLength ?? DEFAULT_MAX_LENGTH);
  grammar.expectLoaded();

  if (input.length > maxLength) return refuseTooLong(input, options.filename, maxLength);
  const source = new Source(input, options.filename);
  const errors: ParseError[] = [];
  const items = nestSections(pair(readTokens(source), source), source, maxDepth, errors);
  const ast = documentNode(readTopLevel(items, source, errors));
  errors.sort((a, b) => a.location.start.offset - b.location.start.offset);
  return { ast, errors };
}

function documentNode(content: ContentNode[]): DocumentNode {
  const origin = { offset: 0, line: 1, column: 1 };
  const location = { start: content.at(0)?.location.start ?? origin, end: content.at(-1)?.location.end ?? origin };
  return { type: "Document", content, location };
}
