import fc from "fast-check";

// Few labels, so that mentions meet: shared items, cycles, parallel arrows and arrows between a box and its contents.
const label = fc.constantFrom(..."abcdefghij", "`a rather long label that has to wrap`", "正方形", "`x\\ny`");
const name = fc.constantFrom("", "", "f", "is_a", "`depends heavily on`");

const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    { weight: 5, arbitrary: label },
    { weight: 2, arbitrary: tie("box") },
    { weight: 4, arbitrary: tie("arrow") },
    { weight: 1, arbitrary: tie("loop") },
  ),
  box: fc.tuple(label, fc.array(tie("term"), { maxLength: 3 })).map(([head, items]) => `(${head} ${items.join(" ")})`),
  arrow: fc.tuple(name, tie("term"), tie("term")).map((parts) => `(-> ${parts.join(" ")})`),
  loop: fc.tuple(name, tie("term")).map((parts) => `(id-> ${parts.join(" ")})`),
}));

/** Small DSEL texts, far more tangled than people write. */
export const documents = fc.array(term, { maxLength: 7 }).map((terms) => terms.join("\n"));

const node = fc.oneof(
  { weight: 12, arbitrary: fc.nat(40).map((n) => `n${n}`) },
  fc.nat(3).map((n) => `box${n}`),
);
const arrow = (end) => fc.tuple(name, node, end).map((parts) => `(-> ${parts.join(" ")})`);
const box = fc.tuple(fc.nat(3), fc.array(node, { maxLength: 6 })).map(([n, items]) => `(box${n} ${items.join(" ")})`);

/** Texts of 80 lines, which are laid out by quicker methods than small ones. */
export const largeDocuments = fc
  .array(fc.oneof({ weight: 12, arbitrary: arrow(node) }, arrow(arrow(node)), box), { minLength: 80, maxLength: 80 })
  .map((lines) => lines.join("\n"));

/** Labels that mean something to SVG, DOT, Mermaid or HTML. */
export const HOSTILE_LABELS = [
  '<script>alert("x")</script>',
  "<img src=x onerror=alert(1)>",
  "</text></svg><b>bold</b>",
  "]]> <!-- &amp; &#60; &lt;",
  `say "hi" 'there'`,
  "C:\\new\\N\\G\\l\\",
  "two\nlines",
  '"]; evil -> worse; x [label="',
  "a --> b; click a call alert()",
  "#quot; #35; %% {x} [y] (z) |w|",
  "`**bold** _it_` $$x^2$$ fa:fa-car",
  "%%{init: {}}%%",
  "direction TB",
  "end",
  "1. first",
  "- is_a_b __c__",
  "正方形 🟦 é",
];
