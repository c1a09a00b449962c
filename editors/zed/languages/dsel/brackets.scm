; Generated from editors/queries/lists/brackets.scm by scripts/editor-queries.ts. Do not edit.

(_
  "(" @open
  ")" @close) @_scope
