// The node types of the tree that CodeMirror sees, with what its commands and themes ask of each.

import {
  defineLanguageFacet,
  foldNodeProp,
  indentNodeProp,
  languageDataProp,
  type TreeIndentContext,
} from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { NodeProp, NodeSet, NodeType, type SyntaxNode } from "@lezer/common";
import { styleTags, tags } from "@lezer/highlight";

export const languageData = defineLanguageFacet({
  commentTokens: { line: ";" },
  closeBrackets: { brackets: ["(", "`"] },
  indentOnInput: /^\s*\)$/,
});

const NAMES = [
  "Document",
  "Box",
  "Arrow",
  "SelfLoop",
  "BoxLabel",
  "ArrowLabel",
  "BareLabel",
  "QuotedLabel",
  "UnterminatedLabel",
  "ArrowHead",
  "MisplacedHead",
  "Comment",
  "CodeFence",
  "(",
  ")",
  // Lezer's name for an error. It stands where a list lacks its ")".
  "⚠",
] as const;

export type NodeName = (typeof NAMES)[number];

/** Folding leaves a list's head and label in sight, as far as they are on its first line. */
function foldAfterLabel(list: SyntaxNode, state: EditorState): { from: number; to: number } {
  const lineEnd = state.doc.lineAt(list.from).to;
  let shown = list.firstChild ?? list;
  for (let next = shown.nextSibling; next && next.to <= lineEnd; next = next.nextSibling) {
    if (!["ArrowHead", "ArrowLabel", "BoxLabel"].includes(next.name)) break;
    shown = next;
  }
  return { from: shown.to, to: (list.lastChild ?? list).from };
}

/** A ")" that starts a line stands under its list. But Enter just before one makes room for another item. */
function indentItems({ baseIndent, unit, textAfter, simulatedBreak, pos }: TreeIndentContext): number {
  const closes = simulatedBreak !== pos && textAfter.trimStart().startsWith(")");
  return baseIndent + (closes ? 0 : unit);
}

const { types } = new NodeSet(
  NAMES.map((name, id) =>
    NodeType.define({
      id,
      name,
      top: name === "Document",
      error: name === "⚠",
      skipped: name === "Comment" || name === "CodeFence",
    }),
  ),
).extend(
  languageDataProp.add({ Document: languageData }),
  NodeProp.closedBy.add({ "(": [")"] }),
  NodeProp.openedBy.add({ ")": ["("] }),
  foldNodeProp.add({ "Box Arrow SelfLoop": foldAfterLabel }),
  indentNodeProp.add({
    "Box Arrow SelfLoop": indentItems,
    // To indent a line inside a label would change the label.
    "BoxLabel ArrowLabel QuotedLabel UnterminatedLabel": () => null,
  }),
  styleTags({
    BoxLabel: tags.typeName,
    ArrowLabel: tags.function(tags.variableName),
    BareLabel: tags.variableName,
    QuotedLabel: tags.string,
    ArrowHead: tags.operator,
    "UnterminatedLabel MisplacedHead": tags.invalid,
    "Comment CodeFence": tags.lineComment,
    "( )": tags.paren,
  }),
);

export const typeOf = (name: NodeName): NodeType => types[NAMES.indexOf(name)];
