import { expect, test } from "vitest";
import { likenessToDsel } from "../../bindings/dsel/internal.ts";
import "../../bindings/dsel/ready.ts";

test.each([
  "(-> a b",
  "(-> a b))",
  "(a -> b)",
  "(id-> square",
  "(shapes square circle",
  "(shapes square) circle)",
  "(a (b c",
  "(größe 方形\n  (x `y z`)",
  '(-> "big square" b)',
  '(-> "say \\"hi\\"" b)',
  '(-> a b\n(c "it\'s #1, really")\n',
  "(-> `abc b)",
  "(-> day(t) report)",
  "(graph (a -> b))",
  "; A comment.\nsquare\n(-> square I/O)\n",
  "(-> a b)\n-> c d)\n",
  '```dsel\n(shapes "big square")\n```\n',
  "Sure! Here it is:\r\n\r\n```\r\n(-> a b\r\n```\r\n\r\nDone.\r\n",
  "Here it is:\n```lisp\n(-> a b",
  `${"(-> a b)\n".repeat(5)}(-> a #1`,
  `${"(-> a b)\n".repeat(10_000)}(-> a`,
])("broken or not, this plainly is DSEL: %#", (text) => {
  expect(likenessToDsel(text)).toBe("plain");
});

test.each([
  "",
  "; Only a comment.",
  "(shapes square)",
  "(car `a)",
  "(a () (b c))",
  "(cd build ; make)",
  "(a b) ; smile :)",
  "(This page is left blank.)",
  "(see the note, below",
])("%j could be DSEL, or something else", (text) => {
  expect(likenessToDsel(text)).toBe("possible");
});

test.each([
  '(message "hi there")',
  '(greet "hi there")',
  '(greet "hi there"',
  "(defun f (x) (+ x 1)",
  '(ns app)\n(-> "a b" count inc)',
  '(-> "hello world" clojure.string/upper-case)',
  '(-> "hello world" .toUpperCase (.split " ") first)',
  '(println (-> "a b" count))',
  "(-> m :a :b)",
  '(log "from -> to")',
  "(require/typed plot\n  (anchor/c (-> Any Boolean)))",
  "(check (lookup ((x int) (f (int -> int)))))",
  "(: f (-> Integer Integer))",
  "(provide (contract-out [f (-> a b)]))",
  "(eq c ?()",
  "(list #\\( a)",
  'print("hi there")',
  "def f(x) -> int:\n    return (x\n      + 1)\n",
  'case $1 in\n  a) echo "one two" ;;\nesac\n',
  '{ "a": "(-> b c" }',
  '"two words"',
  "<svg><g></svg>",
  "apples\npears\n",
  "a) first\nb) second)",
  "(c) 2024 Somebody (and others",
  "The data flows (client -> server) and back.",
  "(a -> b) is how we write an arrow.\n",
  "# Arrows\n\n```dsel\n(-> a b\n```\n",
  "One:\n```dsel\n(-> a b)\n```\nTwo:\n```dsel\n(-> c d)\n```\n",
])("%j is unlike DSEL", (text) => {
  expect(likenessToDsel(text)).toBe("unlike");
});
