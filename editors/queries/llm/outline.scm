(document
  (start_tag
    (tag_open) @name) @item)
