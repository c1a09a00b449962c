; Generated from editors/queries/llm/textobjects.scm by scripts/editor-queries.ts. Do not edit.

(code_fence) @function.around

(code_fence
  code: (code) @function.inside)
