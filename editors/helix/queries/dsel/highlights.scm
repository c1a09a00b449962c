; Generated from queries/highlights.scm by scripts/editor-queries.ts. Do not edit.

; Before Helix 25.07 the first pattern for a node wins, and since then the last. So they go both ways.

(misplaced_head
  [
    "->"
    "id->"
  ] @error)

(unterminated_label) @error

[
  (comment)
  (code_fence)
] @comment

[
  "("
  ")"
] @punctuation.bracket

[
  "->"
  "id->"
] @operator

(self_loop
  label: (_) @function)

(arrow
  label: (_) @function)

(box
  label: (_) @type)

(quoted_label) @string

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

(unterminated_label) @error

(misplaced_head
  [
    "->"
    "id->"
  ] @error)
