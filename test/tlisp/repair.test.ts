import { describe, expect, test } from "vitest";
import { applyFixes, check, parse, repair } from "../../bindings/tlisp/ready.ts";

const codes = (diagnostics) => diagnostics.map(({ code }) => code);

test.each([
  ["clojure", "(def m {:k [1 2", "(def m {:k [1 2]})"],
  ["clojure", "(let [a (inc 1]\n  a)", "(let [a (inc 1)]\n  a)"],
  ["clojure", "(let [a 1\n      b 2\n  (+ a b))", "(let [a 1\n      b 2]\n  (+ a b))"],
  ["clojure", "(let [a 1)\n  a)", "(let [a 1]\n  a)"],
  ["scheme", "((name) @n\n  (#eq? @n x)))", "((name) @n\n  (#eq? @n x))"],
  ["common-lisp", "(defun f (x)\n  when x\n    (g x)))", "(defun f (x)\n  (when x\n    (g x)))"],
  [
    "emacs-lisp",
    '(defvar q ?\\")\n(defun f ()\n  (g 1)\n(defun h () 2)',
    '(defvar q ?\\")\n(defun f ()\n  (g 1))\n(defun h () 2)',
  ],
  ["janet", "(defn f [x] # :)\n  (g ;x)\n\n(f 1)", "(defn f [x] # :)\n  (g ;x))\n\n(f 1)"],
  ["fennel", "(local t {:a 1\n          :b 2)\n(print t)", "(local t {:a 1\n          :b 2})\n(print t)"],
  ["wat", "(module\n  (func (; ( ;)\n    (nop)\n  (memory 1))", "(module\n  (func (; ( ;)\n    (nop))\n  (memory 1))"],
  ["smtlib", "(assert (= |a)| b)))\n(check-sat)", "(assert (= |a)| b))\n(check-sat)"],
  ["racket", "(define (f x)\r\n  (g x) ; done\r\n(f 1)", "(define (f x)\r\n  (g x)) ; done\r\n(f 1)"],
  ["plain", "(f x\n(g y)", "(f x)\n(g y)"],
])("%s: %j is repaired", (dialect, text, expected) => {
  const { text: repaired, diagnostics, remaining } = repair(text, { dialect });
  expect({ repaired, remaining }).toEqual({ repaired: expected, remaining: [] });
  expect(applyFixes(text, diagnostics)).toBe(expected);
});

test("a message names the list that lost its bracket, and the line where the bracket belongs", () => {
  expect(check("(defn f [x]\n  (let [a 1\n        b 2\n    (+ a b)))", { dialect: "clojure" })).toMatchObject([
    {
      code: "MISSING_CLOSE_PAREN",
      message: '"[a 1" on line 2 is never closed. Its "]" belongs at the end of line 3.',
      span: { start: { line: 2, column: 8 } },
    },
  ]);
});

test("each kind of slip has its code", () => {
  const codesOf = (text) => codes(check(text, { dialect: "clojure" }));
  expect(codesOf("(f x))\n(g y)")).toEqual(["EXTRA_CLOSE_PAREN"]);
  expect(codesOf("(let [a 1)\n  a)")).toEqual(["MISMATCHED_CLOSE_PAREN"]);
  expect(codesOf("(defn f [x]\n  when x\n    (g x)))")).toEqual(["MISSING_OPEN_PAREN"]);
});

test("a tab reaches the next multiple of eight columns", () => {
  for (const dialect of ["plain", "emacs-lisp"]) {
    expect(repair("(aaaa (b\n\t(c))", { dialect }).text).toBe("(aaaa (b\n\t(c)))");
    expect(repair("(aaaaaa (b\n\t(c))", { dialect }).text).toBe("(aaaaaa (b)\n\t(c))");
  }
});

test("the file's own habits decide where the layout cannot", () => {
  const withHabit = (line) => `${`${line}\n`.repeat(12)}(f (g a b)\n`;
  const lastLine = (text) => repair(text, { dialect: "scheme" }).text.split("\n").at(-2);
  expect(lastLine(withHabit("(f (g a) b)"))).toBe("(f (g a) b)");
  expect(lastLine(withHabit("(f (g a b))"))).toBe("(f (g a b))");
});

test.each([0, 1500, 2999])("in a long file, a fault in form %i is found", (at) => {
  const forms = Array.from({ length: 3000 }, (_, index) => `(defn f${index} [x]\n  (let [y (g x)]\n    (h y)))\n`);
  for (const slip of ["(g x)", "(g x)]]", "(g x))"]) {
    const damaged = forms.with(at, forms[at].replace("(g x)]", slip)).join("");
    expect(repair(damaged, { dialect: "clojure" }).text === forms.join("")).toBe(true);
  }
});

test("a wrapper whose body starts at the margin is not closed in place of a definition inside it", () => {
  const whole = "(eval-when (:execute)\n\n(defun f ()\n  (g 1))\n\n(defun h ()\n  (g 2)))\n";
  expect(repair(whole.replace("1))", "1)"), { dialect: "common-lisp" }).text).toBe(whole);
  const oneLine = "(eval-when-compile (require 'a))\n(defun f ()\n  (g 1))\n";
  expect(repair(oneLine.replace("a))", "a)"), { dialect: "emacs-lisp" }).text).toBe(oneLine);
});

test("a lone carriage return stops a repair only where it may end a comment", () => {
  expect(repair("(a\r(b)\n", { dialect: "scheme" }).edits).toHaveLength(1);
  expect(codes(check("(a) ; b\r(c\n", { dialect: "scheme" }))).toEqual(["FOREIGN_SYNTAX"]);
});

describe("sure", () => {
  test("is true where the indentation leaves one reading", () => {
    expect(repair("(defn a []\n  (inc 1)\n\n(defn b []\n  (dec 1))", { dialect: "clojure" })).toMatchObject({
      sure: true,
      edits: [{ start: 20, end: 20, text: ")" }],
      candidates: [expect.anything()],
    });
  });

  test("is true where only one repair leaves the bindings in pairs", () => {
    expect(repair("(let [a 1\n      b (f x)\n  (+ a b))", { dialect: "clojure" })).toMatchObject({
      sure: true,
      text: "(let [a 1\n      b (f x)]\n  (+ a b))",
    });
  });

  test("is false where another repair is nearly as good, and both are listed", () => {
    const { sure, candidates, diagnostics } = repair("(f (g a (h b) (k c))", { dialect: "scheme" });
    expect(sure).toBe(false);
    expect(candidates.length).toBeGreaterThan(1);
    expect(diagnostics[0].message).toContain("This is a guess");
  });

  test("is false where a lost quote has turned the strings inside out", () => {
    expect(repair('(f "a)\n(g "b c)\n(h d', { dialect: "scheme" }).sure).toBe(false);
  });
});

describe("balanced text", () => {
  const swallowed = "(defn a []\n  (inc 1)\n\n(defn b []\n  (dec 1)))";

  test("that is only ugly has no diagnostic", () => {
    const text = "(def sizes {:s 1\n     :m 2})";
    expect(repair(text, { dialect: "clojure", nesting: true })).toMatchObject({ text, diagnostics: [], sure: true });
  });

  test("that wraps its definitions without indenting them has no diagnostic", () => {
    const wrapped = (head) => `(${head} (a)\n(defun f ()\n  (g 1))\n\n(defun h ()\n  (g 2)))`;
    expect(check(wrapped("eval-when"), { dialect: "common-lisp" })).toEqual([]);
    expect(codes(check(wrapped("defvar"), { dialect: "common-lisp" }))).toEqual(["SUSPECT_NESTING"]);
  });

  test("in which one definition swallows the next gets a warning, and no change", () => {
    const { text, diagnostics } = repair(swallowed, { dialect: "clojure" });
    expect([text, applyFixes(swallowed, diagnostics)]).toEqual([swallowed, swallowed]);
    expect(diagnostics).toMatchObject([{ code: "SUSPECT_NESTING", severity: "warning" }]);
    expect(parse(swallowed, { dialect: "clojure" }).ok).toBe(true);
  });

  test("is nested anew on request", () => {
    expect(repair(swallowed, { dialect: "clojure", nesting: true })).toMatchObject({
      text: "(defn a []\n  (inc 1))\n\n(defn b []\n  (dec 1))",
      sure: true,
    });
  });
});

test.each([
  ["clojure", '(f (g)\n(h "a b)', "UNCLOSED_STRING", 2],
  ["janet", "(f\n`a)", "UNCLOSED_STRING", 2],
  ["common-lisp", "(f |a)", "UNCLOSED_STRING", 1],
  ["scheme", "(f\n#| #| |# x)", "UNCLOSED_COMMENT", 2],
  ["wat", "(f (; x)", "UNCLOSED_COMMENT", 1],
])("%s: %j has an error where it is cut off, and no repair", (dialect, text, code, line) => {
  expect(repair(text, { dialect })).toMatchObject({
    text,
    sure: false,
    diagnostics: [{ code, severity: "error", span: { start: { line } } }],
  });
});

test("a Racket file with a reader of its own is not repaired", () => {
  const text = "#lang scribble/manual\n@title{Smile :)}";
  expect(repair(text, { dialect: "racket" })).toMatchObject({ text, diagnostics: [{ code: "FOREIGN_SYNTAX" }] });
});

describe("plain tLisp", () => {
  test.each([
    '(re-find #"[^)]+" s)',
    "(type (;0;) (func))",
    "(a #;(b) c)",
    "(eq c ?()",
    "(f |a;b|)",
    "(char=? c #\\()",
    "(= c \\))",
    "#| :) |# (a)",
    "(print ;words)",
  ])("offers no fix for another Lisp's %s", (text) => {
    const diagnostics = check(text);
    expect(diagnostics).not.toEqual([]);
    expect(diagnostics.filter(({ fix }) => fix)).toEqual([]);
    expect(repair(text)).toMatchObject({ text, sure: false });
  });

  test("does not take code that is commented out for another Lisp's", () => {
    expect(repair("(f x\n;(g\n;  y)\n(h (z)) ;old)").text).toBe("(f x)\n;(g\n;  y)\n(h (z)) ;old)");
  });

  test("still repairs a fault that is far from such syntax", () => {
    expect(repair("(eq a |b c|)\n(f x\n(g y)").text).toBe("(eq a |b c|)\n(f x)\n(g y)");
  });

  test("is repaired by its own habits, and nested anew on request", () => {
    const whole = "(on (at a) b)\n".repeat(12);
    expect(repair(whole.replace("a)", "a")).text).toBe(whole);
    expect(repair(`${whole}(on (at c d)`).text).toBe(`${whole}(on (at c) d)`);
    expect(repair("a b)")).toMatchObject({ text: "a b", sure: false });
    const swallowed = "(define a\n  (f 1)\n\n(define b\n  (g 1)))";
    expect(check(swallowed)).toEqual([]);
    expect(repair(swallowed, { nesting: true }).text).toBe("(define a\n  (f 1))\n\n(define b\n  (g 1))");
  });

  test("takes PDDL's define for a wrapper", () => {
    const domain = "(define (domain d)\n  (:requirements :strips)\n\n(:action a\n  :effect (b)))\n";
    expect(repair(domain, { nesting: true })).toMatchObject({ text: domain, diagnostics: [] });
  });

  test("warns of a string that is never closed", () => {
    expect(check('(say "done :) and then')).toMatchObject([{ code: "UNCLOSED_STRING", severity: "warning" }]);
  });
});

test("an unknown dialect is refused by name", () => {
  expect(() => repair("", { dialect: "elisp" })).toThrow(/dialect.*"emacs-lisp"/s);
});
