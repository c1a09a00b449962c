import { expect, test } from "vitest";
import { WINDOW_LENGTH } from "../../bindings/sexp/reader.ts";
import { lex } from "../../bindings/tlisp/dialects/lexer.ts";
import { check, highlight, parse, parseToD3, tokenize, toSource } from "../../bindings/tlisp/ready.ts";

/** Each text is valid, and its tokens are given with a space between them. */
const TOKENS = [
  ["scheme", "(let ([a #\\(]) #\\;)", "( let ( [ a #\\( ] ) #\\; )"],
  ["scheme", "a #| ( #| |# ) |# b #;(c (d)) e", "a b e"],
  ["scheme", "(|a)b| #u8(1) #;#;a b c)", "( |a)b| #u8 ( 1 ) c )"],
  ["scheme", "((a)? @b (#eq? @b))", "( ( a ) ? @b ( #eq? @b ) )"],
  ["racket", '#lang racket/base\n{#rx"[(]" #hash((a))}', '#lang racket/base { #rx"[(]" #hash ( ( a ) ) }'],
  ["racket", '(f #<<END\n")\nEND\n)', '( f #<<END\n")\nEND\n )'],
  ["common-lisp", "(#\\( a\\( [ |;| #| ) |# #'f)", "( #\\( a\\( [ |;| #' f )"],
  ["emacs-lisp", '[?( ?\\( ?\\C-( a\\( ?\\" ?;]', '[ ?( ?\\( ?\\C-( a\\( ?\\" ?; ]'],
  ["emacs-lisp", "(null?(a))", "( null? ( a ) )"],
  ["clojure", '#{\\(, #"[^)]" #_(a) #?(:b 1)}', '# { \\( #"[^)]" #? ( :b 1 ) }'],
  ["fennel", "#{:a [b#]}", "# { :a [ b# ] }"],
  ["janet", "(f ;a ``b`)``) # )", "( f ; a ``b`)`` )"],
  ["wat", "(a (; (; ) ;) ;) $b) ;; )", "( a $b )"],
  ["smtlib", '(|a;b| "\\" "c""(")', '( |a;b| "\\" "c""(" )'],
];

test.each(TOKENS)("%s: %j has its reader's tokens, wherever the edge of a window falls", (dialect, text, expected) => {
  for (const padding of [0, WINDOW_LENGTH - 516, WINDOW_LENGTH - 7]) {
    const padded = "\n".repeat(padding) + text;
    const values = tokenize(padded, { dialect }).map(({ value }) => value);
    expect(values.join(" ")).toBe(expected);
    expect(check(padded, { dialect })).toEqual([]);
  }
});

const shape = ({ name, children, meta }) => [meta?.prefix, meta?.token.value ?? name, ...children.map(shape)];

test.each(TOKENS)("%s: toSource of %j means the same", (dialect, text) => {
  const root = parseToD3(text, { dialect });
  expect(shape(parseToD3(toSource(root), { dialect }))).toEqual(shape(root));
});

test("a list's token is its opening bracket", () => {
  const { children } = parseToD3("[a] {b c}", { dialect: "clojure" });
  expect(children.map(({ name, meta }) => [name, meta.token])).toEqual([
    ["list", { value: "[", i: 0 }],
    ["list", { value: "{", i: 4 }],
  ]);
});

test.each([
  ["scheme", "'a `(b) ,@c #'d #(e)", ["'", "`", ",@", "#'", "#"]],
  ["common-lisp", "#+sbcl (a) '#'b", ["#+sbcl ", "'#'"]],
  ["clojure", '^:private a #inst "1" @b', ["^:private ", "#inst ", "@"]],
])("%s: the prefixes of %j belong to the nodes that they precede", (dialect, text, prefixes) => {
  expect(parseToD3(text, { dialect }).children.map(({ meta }) => meta.prefix)).toEqual(prefixes);
});

test("a repaired bracket leaves an error node, unless none is wanted", () => {
  const reasons = (options) =>
    parseToD3("[a)", { dialect: "clojure", ...options }).children[0].children.map(({ meta }) => meta.reason);
  expect(reasons()).toEqual([undefined, "mismatched_rparen"]);
  expect(reasons({ preferErrorNodes: false })).toEqual([undefined]);
});

test.each([
  [{ maxDepth: 2 }, "LIMIT_EXCEEDED"],
  [{ maxLength: 3 }, "LIMIT_EXCEEDED"],
  [{ maxRecoveries: 1 }, "RECOVERY_LIMIT"],
])("under %j, a tree that stops early says so", (limit, code) => {
  const { ok, ast, diagnostics } = parse("(a) (((b", { dialect: "scheme", ...limit });
  expect([ok, diagnostics.at(-1).code, ast.children.at(-1).meta.reason]).toEqual([false, code, code.toLowerCase()]);
});

test("highlight knows a dialect's comments and strings", () => {
  const text = "(f ``a`` ;b) # c";
  const spellings = (capture) =>
    highlight(text, { dialect: "janet" })
      .filter((it) => it.capture === capture)
      .map(({ start, end }) => text.slice(start, end));
  expect([spellings("comment"), spellings("string")]).toEqual([["# c"], ["``a``"]]);
});

test("lexing stops within a window of its limit, even in one long run of closers", () => {
  const run = ")]}".repeat(WINDOW_LENGTH);
  expect(lex(run, "clojure").count).toBe(run.length);
  expect(lex(run, "clojure", 10).count).toBeLessThanOrEqual(WINDOW_LENGTH);
});
