; Generated from editors/queries/tlisp/outline.scm by scripts/editor-queries.ts. Do not edit.

(document
  (list
    head: (atom) @name) @item)
