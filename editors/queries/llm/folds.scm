(code_fence) @fold
