; Tags are matched as children of the document, because inside a fence they are code.

(document
  (start_tag
    [
      (tag_open)
      (tag_word)
      ">"
      "/>"
    ] @tag))

(document
  (end_tag) @tag)

(document
  (start_tag
    (attribute
      name: (attribute_name) @attribute
      "=" @operator
      value: (attribute_value) @string)))

(document
  (start_tag
    (malformed_attributes) @error))

[
  (fence_start)
  (fence_end)
] @punctuation.delimiter

(code_fence
  language: (language) @label)

(code) @markup.raw.block
