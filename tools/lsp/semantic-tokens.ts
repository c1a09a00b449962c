import {
  type Range,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
} from "vscode-languageserver";
import { familyOf } from "../highlight/palette.ts";
import type { OpenDocument } from "./document.ts";

/** The standard token type for each family of captures. The protocol has none for punctuation or errors. */
const TOKEN_TYPES: Record<string, string> = {
  attribute: "property",
  comment: "comment",
  function: "function",
  label: "keyword",
  number: "number",
  operator: "operator",
  string: "string",
  tag: "class",
  type: "type",
  variable: "variable",
};

export const LEGEND: SemanticTokensLegend = { tokenTypes: Object.values(TOKEN_TYPES), tokenModifiers: [] };

export function listSemanticTokens(document: OpenDocument, range?: Range): SemanticTokens {
  // Our tokens would paint over the editor's own colours for a dialect, which know its keywords.
  if (document.format.language.isDialect) return { data: [] };
  const builder = new SemanticTokensBuilder();
  for (const { start, end, capture } of document.highlight(range && document.offsetsOf(range))) {
    const type = LEGEND.tokenTypes.indexOf(TOKEN_TYPES[familyOf(capture)]);
    if (type === -1) continue;
    // Few clients take a token that spans lines.
    for (const { 0: piece, index } of document.text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const { line, character } = document.positionAt(start + index);
      builder.push(line, character, piece.length, type, 0);
    }
  }
  return { data: builder.build().data };
}
