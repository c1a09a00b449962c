import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { applyEdits } from "../../bindings/core/fixes.ts";
import { repair } from "../../bindings/tlisp/ready.ts";
import { RereadDocument } from "../../tools/lsp/document.ts";
import { listChoices } from "../../tools/lsp/guesses.ts";
import { EDITOR_CAPABILITIES, startServer } from "./client.ts";

let server;
beforeAll(async () => {
  server = await startServer({ capabilities: EDITOR_CAPABILITIES });
});
afterAll(() => server.stop());

const fixAll = (file) => file.codeActions("|", ["source.fixAll"]);

test.each([
  ["scheme", "scm", "(a #\\( #;(b) #| ) |#)"],
  ["racket", "rkt", "(a {b} #<<END\n)\nEND\n)"],
  ["commonlisp", "lisp", "(a [ |b)| #\\))"],
  ["elisp", "el", "(eq c ?\\C-()"],
  ["clojurescript", "cljs", '(a \\( #"[^)]")'],
  ["fennel", "fnl", "(a {:b [c]})"],
  ["janet", "janet", "(a ;b) # )"],
  ["wast", "wat", "(type (;0;) (func))"],
  ["smt2", "smt2", '(a |b;c| "\\")'],
])("the id %s or the extension .%s picks the dialect", async (id, extension, valid) => {
  for (const open of [(text) => server.open(text, "txt", id), (text) => server.open(text, extension, "plaintext")]) {
    expect(await open(valid).diagnostics()).toEqual([]);
    expect(await open(`${valid}\n(z`).diagnostics()).toMatchObject([{ code: "MISSING_CLOSE_PAREN" }]);
  }
});

test("a sure repair is a preferred fix, and fixing all edits only brackets", async () => {
  const text = "(defn f [🟦]\r\n  (let [a (inc 1]\r\n    a))\r\n\r\n(def m {:k [1 2\r\n";
  const file = server.open(text, "clj");
  expect(await file.codeActions("(inc| 1")).toMatchObject([{ title: 'Insert the missing ")"', isPreferred: true }]);
  const [{ edit }] = await fixAll(file);
  expect(edit.changes[file.uri].map(({ newText }) => newText).join("")).toBe(")]})");
  expect(file.apply(edit)).toBe(text.replace("1]", "1)]").replace("1 2", "1 2]})"));
});

test("an unsure repair is never applied unseen, and each candidate is an action", async () => {
  const text = "(foo (bar a) b c) d)";
  const { sure, candidates } = repair(text, { dialect: "clojure" });
  expect([sure, candidates.length > 1]).toEqual([false, true]);

  const file = server.open(text, "clj");
  expect([await fixAll(file), await file.request("formatting")]).toEqual([[], null]);
  const actions = await file.codeActions("|(foo");
  expect(actions.filter(({ isPreferred }) => isPreferred)).toEqual([]);
  expect(new Set(actions.map(({ title }) => title)).size).toBe(candidates.length);
  const results = actions.map(({ edit }) => server.open(text, "clj").apply(edit.changes[file.uri]));
  expect(results).toEqual(candidates.map(({ edits }) => applyEdits(text, edits)));
});

test("a bracket that balances in the wrong place moves only when the user picks that fix", async () => {
  const file = server.open("(defn a []\n  (inc 1)\n\n(defn b []\n  (dec 1)))", "clj");
  const [{ code, range }] = await file.diagnostics();
  expect([code, await fixAll(file)]).toEqual(["SUSPECT_NESTING", []]);
  const [action] = await file.request("codeAction", { range, context: { diagnostics: [] } });
  expect(action.isPreferred).toBeUndefined();
  expect(file.apply(action.edit)).toBe("(defn a []\n  (inc 1))\n\n(defn b []\n  (dec 1))");
});

test("one lost bracket does not make errors of those that balance elsewhere", async () => {
  const file = server.open("(defn a []\n  (inc 1)\n\n(defn b []\n  (dec 1)))\n\n(defn c []\n  (inc 2)\n", "clj");
  const errors = (await file.diagnostics()).filter(({ severity }) => severity === 1);
  expect(errors).toHaveLength(1);
  const actions = await file.request("codeAction", { range: errors[0].range, context: { diagnostics: [] } });
  expect(new Set(actions.map(({ isPreferred }) => isPreferred))).toEqual(new Set([undefined]));
});

describe("where the dialect is in doubt", () => {
  test("the extension outranks another Lisp's id", async () => {
    expect(await server.open("(f ;args)", "janet", "clojure").diagnostics()).toEqual([]);
  });

  test.each([
    ["janet", "clojure"],
    ["pddl", "scheme"],
    ["emacs", "lisp"],
  ])("a .%s file with the id %s is changed only by a fix that the user picks", async (extension, id) => {
    const file = server.open("(f\n  x\n\n(g y)", extension, id);
    expect(await fixAll(file)).toEqual([]);
    const [action] = await file.codeActions("|(f");
    expect([action.isPreferred, file.apply(action.edit)]).toEqual([undefined, "(f\n  x)\n\n(g y)"]);
  });

  test("the id lisp and a dialect's extension leave none", async () => {
    expect(await fixAll(server.open("(f\n  x\n\n(g y)", "el", "lisp"))).toHaveLength(1);
  });
});

test("the editor keeps its own colours for a dialect", async () => {
  expect(await server.open("(defn f [])", "clj").request("semanticTokens/full")).toEqual({ data: [] });
  expect((await server.open("(defn f)", "tlisp").request("semanticTokens/full")).data).not.toEqual([]);
});

describe("the choices at one fault", () => {
  const document = new RereadDocument("file:///a", 1, "(a (b c d\n  e f]\n(g", {});
  const insert = (at, text = ")") => ({ start: at, end: at, text });
  const titles = (edits, ...candidates) =>
    listChoices(
      document,
      { edits },
      candidates.map((edits) => ({ edits })),
    ).map(({ title }) => title);

  test("leave out what the candidates do about other faults", () => {
    const candidates = [
      [insert(9), insert(19)],
      [insert(7), insert(19)],
    ];
    expect(titles([insert(9)], ...candidates)).toEqual([
      'Insert ")" after "c d" on line 1',
      'Insert ")" after "(b c" on line 1',
    ]);
    expect(titles([insert(19)], ...candidates)).toEqual(['Insert ")" after "(g" on line 3']);
  });

  test("keep apart two lists that end at one place", () => {
    expect(titles([insert(9)], [insert(9), insert(9)], [insert(7), insert(9)])).toHaveLength(2);
  });

  test("say what each edit does", () => {
    expect(titles([insert(12, "("), { start: 15, end: 16, text: ")" }, { start: 17, end: 18, text: "" }])).toEqual([
      'Insert "(" at the start of line 2, and change "]" to ")" after "e f" on line 2, and remove "(" at the start of line 3',
    ]);
  });
});
