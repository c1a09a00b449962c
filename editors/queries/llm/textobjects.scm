(code_fence) @function.around

(code_fence
  code: (code) @function.inside)
