; Generated from grammars/llm/queries/injections.scm by scripts/editor-queries.ts. Do not edit.

(code_fence
  language: (language) @injection.language
  code: (code) @injection.content
  (#set! injection.include-children))
