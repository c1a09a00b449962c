; Generated from queries/highlights.scm by scripts/editor-queries.ts. Do not edit.

; Where two patterns capture one node, the later one wins.

(bare_label) @font-lock-variable-use-face

(quoted_label) @font-lock-string-face

(box
  label: (_) @font-lock-type-face)

(arrow
  label: (_) @font-lock-function-name-face)

(self_loop
  label: (_) @font-lock-function-name-face)

[
  "->"
  "id->"
] @font-lock-keyword-face

[
  "("
  ")"
] @font-lock-bracket-face

[
  (comment)
  (code_fence)
] @font-lock-comment-face

(unterminated_label) @font-lock-warning-face

(misplaced_head
  [
    "->"
    "id->"
  ] @font-lock-warning-face)
