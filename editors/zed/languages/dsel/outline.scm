; Generated from editors/queries/dsel/outline.scm by scripts/editor-queries.ts. Do not edit.

(box
  label: (_) @name) @item

(arrow
  "->" @context
  label: (_) @name) @item

(self_loop
  "id->" @context
  label: (_) @name) @item
