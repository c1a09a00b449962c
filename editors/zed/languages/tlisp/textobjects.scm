; Generated from editors/queries/tlisp/textobjects.scm by scripts/editor-queries.ts. Do not edit.

(list) @function.around

(list
  (_)+ @function.inside)

(comment) @comment.inside

(comment)+ @comment.around
