(_
  "(" @open
  ")" @close) @scope
