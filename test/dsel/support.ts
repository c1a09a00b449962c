import fc from "fast-check";
import { walk } from "../../bindings/dsel/ready.ts";

export const atom = (label) => ({ kind: "atom", label });
export const box = (label, ...items) => ({ kind: "box", label, items: items.map(term) });
export const arrow = (label, from, to) => ({ kind: "arrow", label, from: term(from), to: term(to) });
export const loop = (label, from) => ({ kind: "arrow", label, from: term(from), to: "itself" });
const term = (value) => (typeof value === "string" ? atom(value) : value);

/** Things without their ids, in the form that the makers above give. */
export function shapes(things) {
  return things.map(function shape(thing) {
    if (thing.kind === "atom") return atom(thing.label);
    if (thing.kind === "box") return { kind: "box", label: thing.label, items: thing.items.map(shape) };
    return thing.from === thing.to
      ? loop(thing.label, shape(thing.from))
      : arrow(thing.label, shape(thing.from), shape(thing.to));
  });
}

export function allThings(ast) {
  const things = [];
  walk(ast, (thing) => things.push(thing));
  return things;
}

export const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
export const sliceOf = (text, { start, end }) => text.slice(start.offset, end.offset);

/** Everything that a result says, ids aside, as plain data. */
export function summary(result) {
  const { ast, diagnostics, ok, incomplete } = result;
  const spans = allThings(ast).map((thing) => result.spanOf(thing));
  return JSON.parse(JSON.stringify({ ast: shapes(ast), spans, diagnostics, ok, incomplete }));
}

const COMMON = ["(", ")", ")", " ", " ", "\n", "a", "b", "(-> ", "(id-> ", "(x ", "(-> a b)", "\n  "];
const RARE = [
  ...["->", "id->", "-", ">", "`", "`", "`q r`", "```", "\\", "\\`", "\\n", "\\u0041", "\\u{1F7E6}", "\\u{110000}"],
  ...[
    ";",
    "; c\n",
    '"',
    '"d e"',
    '\\"',
    "f(x)",
    "\n```\n",
    "\r",
    "\r\n",
    "\t",
    "\u00a0",
    "\u0085",
    "\u2028",
    "\ufeff",
    "\0",
    "🟦",
    "\ud83d",
    "é",
  ],
];
export const fragment = fc.oneof({ arbitrary: fc.constantFrom(...COMMON), weight: 3 }, fc.constantFrom(...RARE));
export const soup = fc.array(fragment, { maxLength: 40, size: "max" }).map((fragments) => fragments.join(""));

export const anyLabel = fc.oneof(
  fc.constantFrom("a", "b", "c", "", "->", "id->", "<missing>"),
  fc.array(fragment, { maxLength: 5 }).map((fragments) => fragments.join("")),
  fc.string({ unit: "binary" }),
);

export const anyThings = fc.array(
  fc.letrec((tie) => ({
    thing: fc.oneof(
      { maxDepth: 4 },
      anyLabel.map((label) => ({ kind: "atom", id: "", label })),
      fc
        .tuple(anyLabel, fc.array(tie("thing"), { maxLength: 4 }))
        .map(([label, items]) => ({ kind: "box", id: "", label, items })),
      fc
        .tuple(fc.option(anyLabel, { freq: 2 }), tie("thing"), fc.option(tie("thing"), { freq: 3 }))
        .map(([label, from, to]) => ({ kind: "arrow", id: "", label, from, to: to ?? from })),
    ),
  })).thing,
  { maxLength: 5 },
);

export const anyOptions = fc.record(
  {
    recoverParentheses: fc.constantFrom(true, false, "layout"),
    maxRecoveries: fc.constantFrom(0, 1, 3, 50),
    maxDepth: fc.constantFrom(0, 3, 100, 100),
    maxLength: fc.constantFrom(60, 1e6, 1e6),
  },
  { requiredKeys: [] },
);
