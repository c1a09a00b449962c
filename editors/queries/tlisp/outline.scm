(document
  (list
    head: (atom) @name) @item)
