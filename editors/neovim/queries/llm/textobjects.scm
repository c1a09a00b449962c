; Generated from editors/queries/llm/textobjects.scm by scripts/editor-queries.ts. Do not edit.

(code_fence) @function.outer

(code_fence
  code: (code) @function.inner)
