; Generated from editors/queries/llm/brackets.scm by scripts/editor-queries.ts. Do not edit.

(code_fence
  (fence_start) @rainbow.bracket
  (fence_end) @rainbow.bracket) @rainbow.scope
