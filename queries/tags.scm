(box
  label: (_) @name) @definition.class

(arrow
  label: (_) @name) @definition.function

(self_loop
  label: (_) @name) @definition.function

(atom
  (_) @name) @reference.class
