; Generated from editors/queries/tlisp/textobjects.scm by scripts/editor-queries.ts. Do not edit.

(list) @function.outer

(list
  (_)+ @function.inner)

(comment) @comment.inner

(comment)+ @comment.outer
