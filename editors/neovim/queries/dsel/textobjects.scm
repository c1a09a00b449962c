; Generated from editors/queries/dsel/textobjects.scm by scripts/editor-queries.ts. Do not edit.

; A box is a class and an arrow is a function, as in tags.scm.

(box) @class.outer

(box
  label: (_)
  (_)+ @class.inner)

[
  (arrow)
  (self_loop)
] @function.outer

(arrow
  (_)+ @function.inner)

(self_loop
  (_)+ @function.inner)

(comment) @comment.inner

(comment)+ @comment.outer
