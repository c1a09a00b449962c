(code_fence
  language: (language) @injection.language
  code: (code) @injection.content
  (#set! injection.include-children))
