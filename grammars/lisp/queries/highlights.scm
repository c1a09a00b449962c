[
  (opener)
  (closer)
] @punctuation.bracket

[
  (prefix)
  (annotation)
] @operator

(atom) @variable

[
  (string)
  (unclosed_string)
] @string

[
  (comment)
  (datum_comment)
  (unclosed_comment)
] @comment
