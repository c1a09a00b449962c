(code_fence
  (fence_start) @open
  (fence_end) @close) @scope
