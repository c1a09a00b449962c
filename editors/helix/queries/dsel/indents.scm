; Generated from editors/queries/lists/indents.scm by scripts/editor-queries.ts. Do not edit.

(_
  "("
  ")" @outdent) @indent
