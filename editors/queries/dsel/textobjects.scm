; A box is a class and an arrow is a function, as in tags.scm.

(box) @class.around

(box
  label: (_)
  (_)+ @class.inside)

[
  (arrow)
  (self_loop)
] @function.around

(arrow
  (_)+ @function.inside)

(self_loop
  (_)+ @function.inside)

(comment) @comment.inside

(comment)+ @comment.around
