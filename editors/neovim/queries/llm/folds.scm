; Generated from editors/queries/llm/folds.scm by scripts/editor-queries.ts. Do not edit.

(code_fence) @fold
