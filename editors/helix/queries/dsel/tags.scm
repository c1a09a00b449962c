; Generated from queries/tags.scm by scripts/editor-queries.ts. Do not edit.

(box
  label: (_) @name) @definition.class

(arrow
  label: (_) @name) @definition.function

(self_loop
  label: (_) @name) @definition.function

(atom
  (_) @name) @reference.class
