import { describe, expect, test, vi } from "vitest";
import { grammar } from "../../bindings/dsel/dialect.ts";
import { createDocument, highlight, ParseError, parse } from "../../bindings/dsel/ready.ts";
import { summary } from "./support.ts";

const insert = (at, text) => ({ start: at, end: at, text });

describe("edits", () => {
  test("keep untouched Things, and the ids of those edited inside", () => {
    const document = createDocument("(shapes a (-> b c) d) e");
    const [before, lone] = document.result.ast;
    document.edit(insert(15, "x"));
    const [after] = document.result.ast;

    expect(after.items[1].from.label).toBe("bx");
    expect(before.items[1].from.label).toBe("b");
    expect([after.id, after.items[1].id]).toEqual([before.id, before.items[1].id]);
    expect(after.items[0]).toBe(before.items[0]);
    expect(after.items[1].to).toBe(before.items[1].to);
    expect(after.items[2]).toBe(before.items[2]);
    expect(document.result.ast[1]).toBe(lone);
  });

  test("to white space and comments change no Thing", () => {
    const document = createDocument("(a (b c))");
    const [before] = document.result.ast;
    document.edit(insert(5, " ; note\n"));
    expect(document.result.ast[0]).toBe(before);
  });

  test("that unbalance and rebalance give the swallowed Things back", () => {
    const document = createDocument("(-> l a b)\n(-> c d)");
    const swallowed = document.result.ast[1];
    document.edit({ start: 9, end: 10, text: "" });
    expect(document.result.ast).toHaveLength(1);
    document.edit(insert(9, ")"));
    expect(document.result.ast[1]).toBe(swallowed);
  });

  test("that replace the whole text keep what it shares at either end", () => {
    const document = createDocument("(a) (b) (c)");
    const before = document.result.ast;
    document.edit({ start: 0, end: 11, text: "(a) (x y) (c)" });
    expect(document.result.ast.map((thing, index) => thing === before[index])).toEqual([true, false, true]);
  });

  test.each([
    ["split a CRLF", "(a\r\nb", insert(3, " ")],
    ["join a CR and an LF", "(a\r \nb", { start: 3, end: 4, text: "" }],
    ["split a surrogate pair", "(🟦 b", insert(2, " ")],
    ["open a label", "(a b)\n c `d`", insert(3, "`")],
    ["let a label run on", "`a\n(b)` c", { start: 3, end: 4, text: "" }],
    ["comment out a closer", "(a b) c\n(d)", insert(3, ";")],
  ])("that %s equal a fresh parse", (_name, text, edit) => {
    const document = createDocument(text);
    document.edit(edit);
    expect(summary(document.result)).toEqual(summary(parse(document.text)));
  });

  test.each(["x", "(", ")"])("give Tree-sitter only the text near them (%s)", (typed) => {
    const document = createDocument(`(graph\n${"  (-> l a b)\n".repeat(5000)})`);
    const readLeaves = vi.spyOn(grammar, "readLeaves");
    document.edit(insert(30_000, typed));
    const reparsed = readLeaves.mock.calls.map(([text]) => text).join("");
    readLeaves.mockRestore();
    expect(reparsed).toContain(typed);
    expect(reparsed.length).toBeLessThan(64);
  });

  test.each([insert(-1, "x"), insert(4, "x"), insert(0.5, "x"), { start: 2, end: 1, text: "" }, { text: "" }])(
    "out of range are a RangeError and change nothing: %j",
    (edit) => {
      const document = createDocument("(a)");
      const { result } = document;
      expect(() => document.edit(edit)).toThrow(RangeError);
      expect(document.text).toBe("(a)");
      expect(document.result).toBe(result);
    },
  );
});

test("thingAt finds the innermost Thing", () => {
  const document = createDocument("(box (-> l a b extra)) ");
  const labels = [0, 2, 6, 9, 11, 12, 16, 21, 22].map((offset) => document.thingAt(offset)?.label);
  expect(labels).toEqual(["box", "box", "l", "l", "a", "l", "l", "box", undefined]);
  expect(() => document.thingAt(99)).toThrow(RangeError);
});

test("highlight gives the tokens that overlap a range", () => {
  const text = "(shapes square (-> is_a a b))";
  const overlapping = highlight(text).filter(({ start, end }) => start < 21 && end > 10);
  expect(createDocument(text).highlight({ start: 10, end: 21 })).toEqual(overlapping);
  expect(overlapping.map(({ capture }) => capture)).toEqual([
    "variable",
    "punctuation.bracket",
    "operator",
    "function",
  ]);
});

test("in strict mode, reading the result throws while there is an error", () => {
  const document = createDocument("(a", { mode: "strict" });
  expect(() => document.result).toThrow(ParseError);
  document.append(")");
  expect(document.result.ok).toBe(true);
});

test("after dispose every use throws, but earlier results still work", () => {
  const document = createDocument("(a b");
  const { result } = document;
  document.dispose();
  document.dispose();
  const uses = [
    () => document.text,
    () => document.result,
    () => document.append("x"),
    () => document.edit(insert(0, "x")),
  ];
  for (const use of [...uses, () => document.thingAt(0), () => document.highlight()]) expect(use).toThrow(/disposed/);
  expect(summary(result)).toEqual(summary(parse("(a b")));
});

test.each(["", "a"])("a long text is never cut between a CR and its LF (%j)", (shift) => {
  const { result } = createDocument(`${shift}${"\r\n".repeat(5000)})`);
  expect(result.diagnostics[0].span.start.line).toBe(5001);
});

test.each([0, 1, 2])("an edit that joins a CR and an LF makes one line break, wherever they lie (%d)", (shift) => {
  const text = `${"a".repeat(shift)}${"\r \n".repeat(1000)}${"a".repeat(shift)} )`;
  const document = createDocument(text);
  for (let start = shift + 2998; start > shift; start -= 3) document.edit({ start, end: start + 1, text: "" });
  expect(document.result.diagnostics[0].span.start.line).toBe(1001);
});
