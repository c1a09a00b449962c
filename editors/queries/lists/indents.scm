(_
  "("
  ")" @end) @indent
