(list) @function.around

(list
  (_)+ @function.inside)

(comment) @comment.inside

(comment)+ @comment.around
