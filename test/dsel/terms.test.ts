import { describe, expect, test } from "vitest";
import { parse } from "../../bindings/dsel/ready.ts";
import { allThings, arrow, atom, box, loop, shapes, sliceOf } from "./support.ts";

function expectClean(text, ...things) {
  const result = parse(text);
  expect(result.diagnostics).toEqual([]);
  expect(shapes(result.ast)).toEqual(things);
}

test("the usage example of dsel-glr-parser", () => {
  const src = `(-> is_a square rectangle)`;
  const res = parse(src, { mode: "recover" });
  expect(res.ast).toStrictEqual([
    {
      kind: "arrow",
      id: "t1",
      label: "is_a",
      from: { kind: "atom", id: "t2", label: "square" },
      to: { kind: "atom", id: "t3", label: "rectangle" },
    },
  ]);
  expect(res.diagnostics).toEqual([]);
});

describe("terms", () => {
  test.each([
    ["square", atom("square")],
    ["`big square`", atom("big square")],
    ["(shapes square circle)", box("shapes", "square", "circle")],
    ["(shapes)", box("shapes")],
    ["(-> square rectangle)", arrow(null, "square", "rectangle")],
    ["(-> is_a square rectangle)", arrow("is_a", "square", "rectangle")],
    ["(id-> square)", loop(null, "square")],
    ["(id-> same square)", loop("same", "square")],
    ["(-> because (-> a b) (c d))", arrow("because", arrow(null, "a", "b"), box("c", "d"))],
    ["(-> a (b c))", arrow(null, "a", box("b", "c"))],
    ["( ; why\n -> ; name\n l a b)", arrow("l", "a", "b")],
  ])("%s", (text, thing) => expectClean(text, thing));

  test.each(["", " \n", "; only a comment"])("%j is an empty document", (text) => expectClean(text));

  test("two mentions of a label are two Things", () => {
    const [{ from, to }] = parse("(-> a a)").ast;
    expect(from).not.toBe(to);
    expect(from.id).not.toBe(to.id);
  });
});

describe("labels", () => {
  test.each(["a->b", "->x", "id->x", "a;b", "C:\\dir", "it's", "方形", "🟦", "a\0b", "\ud83d", "__proto__"])(
    "%j is one bare label",
    (label) => expectClean(`(x ${label})`, box("x", label)),
  );

  test.each([
    ["`->`", "->"],
    ["``", ""],
    ["`a (b) ; c`", "a (b) ; c"],
    [String.raw`${"`"}\` \\ \n \r \t \( \u00e9 \u{1F7E6}${"`"}`, "` \\ \n \r \t ( é 🟦"],
    ["`a\0b`", "a\0b"],
    ["`one\n  two`", "one\n  two"],
    ["`one\r\ntwo\rthree`", "one\ntwo\nthree"],
    ["`one\n\\(two)`", "one\n(two)"],
  ])("%j says %j", (text, label) => expectClean(`(${text} ${text})`, box(label, label)));

  test.each([..."\t\v\f\u0085\u00a0\u1680\u2000\u200a\u2028\u2029\u202f\u205f\u3000\ufeff"])(
    "%j is white space",
    (space) => expectClean(`${space}(a${space}b)`, box("a", "b")),
  );

  test("a backtick ends a bare label", () => expectClean("(a`b`c)", box("a", "b", "c")));

  test.each(["\n", "\r\n", "\r"])("a comment ends at %j", (lineBreak) =>
    expectClean(`(a ; b)${lineBreak}c)`, box("a", "c")),
  );
});

describe("spanOf", () => {
  test("slices the source, in UTF-16 units, however often it is asked", () => {
    const text = "\ufeff(🟦 `a b`\r\n  (id-> x))";
    const result = parse(text);
    const spans = [...allThings(result.ast), ...allThings(result.ast)].map((thing) => result.spanOf(thing));
    const slices = [text.slice(1), "`a b`", "(id-> x)", "x"];
    expect(spans.map((span) => sliceOf(text, span))).toEqual([...slices, ...slices]);
    expect(spans[2].start).toEqual({ offset: 14, line: 2, column: 3 });
  });

  test("gives a missing endpoint an empty span where it should be", () => {
    const result = parse("(-> a )");
    const { start, end } = result.spanOf(result.ast[0].to);
    expect([start.offset, end.offset]).toEqual([6, 6]);
  });

  test("refuses a Thing of another result", () => {
    expect(() => parse("a").spanOf(parse("a").ast[0])).toThrow(/this result's own ast/);
  });
});

test("ids count up in source order, past each thousand", () => {
  const ids = parse("a ".repeat(2100)).ast.map(({ id }) => id);
  expect(ids).toEqual(ids.map((_id, index) => `t${index + 1}`));
});
