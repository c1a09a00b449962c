; Generated from editors/queries/llm/outline.scm by scripts/editor-queries.ts. Do not edit.

(document
  (start_tag
    (tag_open) @name) @item)
