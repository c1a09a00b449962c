; Generated from grammars/tlisp/queries/highlights.scm by scripts/editor-queries.ts. Do not edit.

; Before Helix 25.07 the first pattern for a node wins, and since then the last. So they go both ways.

(comment) @comment

[
  "("
  ")"
] @punctuation.bracket

(string) @string

((atom) @constant.numeric
  (#match? @constant.numeric "^[-+]?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?$"))

(list
  head: (atom) @function)

(atom) @variable

(list
  head: (atom) @function)

((atom) @constant.numeric
  (#match? @constant.numeric "^[-+]?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?$"))

(string) @string

[
  "("
  ")"
] @punctuation.bracket

(comment) @comment
