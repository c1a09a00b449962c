// Gives each token its `cm-dsel-` class, and the palette's colour unless a theme has colours of its own.

import { highlightingFor, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { type Tag, tagHighlighter, tags } from "@lezer/highlight";
import { classOf, THEMED, theme } from "./theme.ts";

const FAMILIES: Readonly<Record<string, Tag>> = {
  type: tags.typeName,
  function: tags.function(tags.variableName),
  variable: tags.variableName,
  string: tags.string,
  operator: tags.operator,
  error: tags.invalid,
  comment: tags.lineComment,
  punctuation: tags.paren,
};

const classes = tagHighlighter(Object.entries(FAMILIES).map(([family, tag]) => ({ tag, class: classOf(family) })));

const isThemed = ({ state }: EditorView): boolean =>
  Object.values(FAMILIES).some((tag) => highlightingFor(state, [tag]) !== classes.style([tag]));

export const colours: Extension = [
  // This also turns off the fallback style of `basicSetup`, which has no colours for a dark page.
  syntaxHighlighting(classes),
  EditorView.editorAttributes.of((view) => (isThemed(view) ? { class: THEMED } : null)),
  theme,
];
