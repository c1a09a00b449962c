; Generated from editors/queries/tlisp/folds.scm by scripts/editor-queries.ts. Do not edit.

(list) @fold
