(box
  label: (_) @name) @item

(arrow
  "->" @context
  label: (_) @name) @item

(self_loop
  "id->" @context
  label: (_) @name) @item
