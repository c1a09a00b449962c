; Generated from editors/queries/dsel/folds.scm by scripts/editor-queries.ts. Do not edit.

[
  (box)
  (arrow)
  (self_loop)
] @fold
