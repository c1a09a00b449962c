; Generated from editors/queries/lists/brackets.scm by scripts/editor-queries.ts. Do not edit.

(_
  "(" @rainbow.bracket
  ")" @rainbow.bracket) @rainbow.scope
