; Generated from editors/queries/llm/brackets.scm by scripts/editor-queries.ts. Do not edit.

(code_fence
  (fence_start) @open
  (fence_end) @close) @_scope
