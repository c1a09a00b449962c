[
  (box)
  (arrow)
  (self_loop)
] @fold
