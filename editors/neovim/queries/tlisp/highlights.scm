; Generated from grammars/tlisp/queries/highlights.scm by scripts/editor-queries.ts. Do not edit.

; Where two patterns capture one node, the later one wins.

(atom) @variable

(list
  head: (atom) @function)

((atom) @number
  (#match? @number "^[-+]?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?$"))

(string) @string

[
  "("
  ")"
] @punctuation.bracket

(comment) @comment
