; Generated from grammars/llm/queries/highlights.scm by scripts/editor-queries.ts. Do not edit.

; Before Helix 25.07 the first pattern for a node wins, and since then the last. So they go both ways.

(code) @markup.raw.block

(code_fence
  language: (language) @label)

[
  (fence_start)
  (fence_end)
] @punctuation.delimiter

(document
  (start_tag
    (malformed_attributes) @error))

(document
  (start_tag
    (attribute
      name: (attribute_name) @attribute
      "=" @operator
      value: (attribute_value) @string)))

(document
  (end_tag) @tag)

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
