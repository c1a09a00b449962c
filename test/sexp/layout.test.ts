import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyFixes, parse, print, quoteLabel } from "../../bindings/dsel/ready.ts";
import { check } from "../../bindings/tlisp/ready.ts";
import { anyThings, shapes } from "../dsel/support.ts";
import { readData, skipWithoutData } from "../support/data.ts";
import { assertProperty } from "../support/property.ts";
import { asDsel, damageTrials, haveSameTokens, randomNumbers } from "../support/s-expressions.ts";

const LAYOUT = { recoverParentheses: "layout" };
const repaired = (text, options = LAYOUT) => applyFixes(text, parse(text, options).diagnostics);

// ⟩ is a missing ")", and ⟧ a surplus one.
describe.each([
  ["a line that starts a new form", "(a b⟩\n(c d)\n"],
  ["the end of an indented list", "(a\n  (b\n    c⟩\n  (d))\n"],
  ["several at one line end", "(a\n  (b\n    (c⟩⟩⟩\n(d)\n"],
  ["thirty at one line end", `${"(a ".repeat(30)}x${"⟩".repeat(30)}\n(b)\n(c)\n`],
  [
    "twenty, one opener a line",
    `${Array.from({ length: 20 }, (_, depth) => `${"  ".repeat(depth)}(a`).join("\n")}${"⟩".repeat(20)}\n(b)\n`,
  ],
  ["a half-typed arrow", "(-> a⟩\n(-> c d)\n(-> e f)\n"],
  ["several in one document", "(a b⟩\n(c)\n(d e⟩\n(f\n  (g⟩\n  h)\n"],
  ["before a comment", "(a b⟩ ; note\n; more\n(c)\n"],
  ["closers on their own lines", "(a\n  (b\n    c⟩\n)\n(d)\n"],
  ["tabs and CRLF", "(a\r\n\t(b c⟩\r\n\t(d))\r\n"],
  ["a tab, which reaches column eight", "(a\n    (b\n\tc⟩\n    d)\n"],
  ["a tab after spaces, which reaches the same column", "(a\n\t(b c⟩\n   \td)\n"],
  ["a tab that lines up with eight spaces", "(abcdef (b c⟩\n\t(d))\n"],
  ["aligned arguments", "(a (b c⟩\n   (d))\n"],
  ["mid-line, by arity", "(-> (a b⟩ c)\n(d)\n"],
  ["an arrow that is full, with no indentation to go by", "(-> l a b⟩ (-> c d)"],
  ["a surplus one that would close a box early", "(a\n  (b)⟧\n  (c))\n"],
  ["a surplus one mid-line, by arity", "(-> a⟧ b)\n"],
  ["a surplus one and then a missing one", "(a\n  (b)⟧\n  (c))\n(d⟩\n(e)\n"],
  ["a missing one that a later surplus one hides", "(-> l a b⟩\n(-> l c d⟩\n(-> l e f)⟧\n(-> l g h)\n"],
  ["no evidence: close at the end", "(a (b c⟩⟩"],
  ["no evidence: drop the last", "(a (b) c)⟧"],
])("%s", (_name, marked) => {
  const damaged = marked.replaceAll("⟩", "").replaceAll("⟧", ")");
  const original = marked.replaceAll("⟩", ")").replaceAll("⟧", "");

  test("layout recovery reads the text that was meant", () => {
    expect(shapes(parse(damaged, LAYOUT).ast)).toEqual(shapes(parse(original).ast));
    expect(repaired(damaged)).toBe(original);
  });

  test("the default mode offers the same repair as its fix", () => expect(repaired(damaged, {})).toBe(original));
});

test("layout recovery reports the list that lost its parenthesis, not the outermost", () => {
  const text = "(all\n  (-> a b\n  (-> c d))";
  expect(parse(text, LAYOUT).diagnostics).toMatchObject([
    { code: "MISSING_CLOSE_PAREN", span: { start: { line: 2 } } },
  ]);
});

test("balanced text is never changed, however it is laid out", () => {
  const isUnchanged = (things, gaps) => {
    let count = 0;
    const text = print(things).replace(/ (?=\()/g, () => gaps[count++ % gaps.length]);
    fc.pre(!text.includes("`"));
    expect(parse(text, LAYOUT)).toMatchObject({ ast: parse(text).ast, diagnostics: [] });
  };
  assertProperty(
    fc.property(anyThings, fc.array(fc.constantFrom(" ", "\n", "\n    "), { minLength: 1 }), isUnchanged),
    100,
  );
});

describe.each([
  ["at top level", (lines) => lines.join("\n"), (ast) => ast],
  ["in a box", (lines) => `(all\n  ${lines.join("\n  ")})`, (ast) => ast[0].items],
])("a hundred one-line arrows %s", (_name, join, arrowsIn) => {
  const forms = [
    "(-> a# b)",
    "(-> l a# b)",
    "(id-> a#)",
    "(-> why (-> a# b) c)",
    "(-> (box a# b) (c d))",
    "(-> a# (-> b c))",
  ];
  const text = join(Array.from({ length: 100 }, (_, index) => forms[index % forms.length].replace("#", index)));

  test("all come back whichever closing parenthesis is deleted", () => {
    for (const { index } of text.matchAll(/\)/g)) {
      const damaged = text.slice(0, index) + text.slice(index + 1);
      const { ast, diagnostics } = parse(damaged, LAYOUT);
      expect(arrowsIn(ast).map(({ kind }) => kind)).toEqual(Array(100).fill("arrow"));
      expect(diagnostics).toHaveLength(1);
      if (/^(\n|$)/.test(text.slice(index + 1))) expect(repaired(damaged)).toBe(text);
    }
  });

  test("and when every line has lost its last one", () => {
    const options = { ...LAYOUT, maxRecoveries: Infinity };
    expect(repaired(text.replace(/\)$/gm, ""), options)).toBe(text);
  });
});

describe.each(["sumo-merge.kif", "alfred-domain.pddl", "kbd.kicad_sym"])(
  "%s with one line-ending parenthesis deleted",
  (file) => {
    function restoredOf(text, repair) {
      const trials = [...damageTrials(text, { action: "delete", count: 1, trials: 100, random: randomNumbers(1) })];
      return trials.filter(({ original, damaged }) => haveSameTokens(repair(damaged), original)).length;
    }

    test("is restored in at least 95 of 100 trials as tLisp", (context) => {
      skipWithoutData(context);
      expect(restoredOf(readData(`sexp/${file}`), (text) => applyFixes(text, check(text)))).toBeGreaterThanOrEqual(95);
    });

    test("and as DSEL", (context) => {
      skipWithoutData(context);
      const repair = (text) => {
        const dsel = asDsel(text, () => quoteLabel("a string"));
        return repaired(dsel).replaceAll("`a string`", '"s"');
      };
      const text = asDsel(readData(`sexp/${file}`), () => '"s"');
      expect(restoredOf(text, repair)).toBeGreaterThanOrEqual(95);
    });
  },
);
