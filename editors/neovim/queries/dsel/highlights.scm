; Generated from queries/highlights.scm by scripts/editor-queries.ts. Do not edit.

; Where two patterns capture one node, the later one wins.

(bare_label) @variable

(quoted_label) @string

(box
  label: (_) @type)

(arrow
  label: (_) @function)

(self_loop
  label: (_) @function)

[
  "->"
  "id->"
] @operator

[
  "("
  ")"
] @punctuation.bracket

[
  (comment)
  (code_fence)
] @comment

(unterminated_label) @comment.error

(misplaced_head
  [
    "->"
    "id->"
  ] @comment.error)
