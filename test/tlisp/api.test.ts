import { hierarchy, tree } from "d3-hierarchy";
import { describe, expect, test } from "vitest";
import tlisp, * as named from "../../bindings/tlisp/ready.ts";

const { applyFixes, check, d3ToString, ERROR_NAME, makeAtom, makeError, makeList, parseToD3, RECOVERY, SENTINEL } =
  named;
const { toHeadLabeled, tokenize, toSource, validateD3, visit } = named;

const outline = ({ name, children }) => (children.length > 0 ? [name, ...children.map(outline)] : name);

describe("the examples of the tlisp package", () => {
  test("parse to D3 nodes", () => {
    const atom = (value, i) => ({ name: value, children: [], meta: { token: { value, i } } });
    expect(parseToD3("(add 1 2)")).toStrictEqual({
      name: "list",
      children: [
        { name: "list", children: [atom("add", 1), atom("1", 5), atom("2", 7)], meta: { token: { value: "(", i: 0 } } },
      ],
    });
  });

  test("comments", () => {
    expect(outline(parseToD3("(a b) ; ignore me\n(c d)"))).toEqual(["list", ["list", "a", "b"], ["list", "c", "d"]]);
  });

  test("error recovery", () => {
    const [stray] = parseToD3(") a").children;
    expect([stray.name, stray.meta.reason]).toEqual(["€rror", "spurious_rparen"]);
    expect(outline(parseToD3(") a", { preferErrorNodes: false }))).toEqual(["list", "list", "a"]);
  });

  test("head-labelled transform", () => {
    expect(outline(toHeadLabeled(parseToD3("(add 1 2) ((f) x) ()")))).toEqual([
      "list",
      ["add", "1", "2"],
      ["☺", "f", "x"],
      "list",
    ]);
  });

  test("serialize and validate", () => {
    expect(d3ToString(parseToD3("(a (b c))"))).toBe("a (b c)");
    expect(validateD3({ name: "list", children: [] })).toEqual({ ok: true });
  });

  test("constants and the default export", () => {
    expect([ERROR_NAME, named.LIST_NAME, SENTINEL]).toEqual(["€rror", "list", "☺"]);
    expect(RECOVERY).toEqual({ SPURIOUS_RPAREN: "spurious_rparen", MISSING_RPAREN: "missing_rparen" });
    expect(tlisp).toMatchObject({
      parseToD3,
      tokenize,
      d3ToString,
      validateD3,
      visit,
      toHeadLabeled,
      makeList,
      RECOVERY,
    });
  });
});

describe("tokens", () => {
  test.each([
    ["a;b\nc", ["a", "c"]],
    ['("a (b) ; \\" c\nd"e)', ["(", '"a (b) ; \\" c\nd"', "e", ")"]],
    ['5" x"', ['5"', 'x"']],
    ['("never closed)', ["(", '"never', "closed", ")"]],
    ["a\u00a0b\0c", ["a", "b\0c"]],
  ])("%j", (text, values) => expect(tokenize(text).map(({ value }) => value)).toEqual(values));

  test("offsets are UTF-16", () => expect(tokenize("🟦 a").at(-1)).toEqual({ value: "a", i: 3 }));

  test("a string is one atom however far away it closes", () => {
    expect(tokenize(`"${"word ".repeat(20_000)}" a`)).toHaveLength(2);
  });
});

describe("recovery", () => {
  test("an unclosed list ends with an error node, unless none is wanted", () => {
    expect(parseToD3("(a").children[0].children[1]).toEqual(makeError("missing_rparen"));
    expect(outline(parseToD3("(a", { preferErrorNodes: false }))).toEqual(["list", ["list", "a"]]);
  });

  test("layout recovery marks each repair where it is made", () => {
    const text = "(a\n  (b))\n  c)\n(d\n(e)";
    const options = { recoverParentheses: "layout" };
    expect(d3ToString(parseToD3(text, options), { onError: ({ meta }) => meta.reason })).toBe(
      "(a (b) spurious_rparen c) (d missing_rparen) (e)",
    );
    expect(d3ToString(parseToD3(text, { ...options, preferErrorNodes: false }))).toBe("(a (b) c) (d) (e)");
    expect(applyFixes(text, check(text))).toBe("(a\n  (b)\n  c)\n(d)\n(e)");
  });

  test.each([
    ["a (b (c))", { maxDepth: 1 }, ["a"], "limit_exceeded", "LIMIT_EXCEEDED"],
    ["a b", { maxLength: 2 }, [], "limit_exceeded", "LIMIT_EXCEEDED"],
    ["a (b (c", { maxRecoveries: 1 }, ["a"], "recovery_limit", "RECOVERY_LIMIT"],
    ["a (b", { recoverParentheses: false }, ["a"], "missing_rparen", "MISSING_CLOSE_PAREN"],
  ])("%j with %j says where it stopped", (text, options, kept, reason, code) => {
    const { children } = parseToD3(text, { ...options, preferErrorNodes: false });
    expect(children.map(({ name }) => name)).toEqual([...kept, ERROR_NAME]);
    expect(children.at(-1).meta.reason).toBe(reason);
    expect(check(text, options).at(-1).code).toBe(code);
  });

  test.each([parseToD3, tokenize, check])("%o refuses what is not a string", (read) => {
    expect(() => read(42)).toThrow(new TypeError("input must be a string, but got 42."));
  });
});

describe("printing", () => {
  test.each([
    ["(a) (b)", {}, "(a) (b)"],
    ["a", {}, "a"],
    ["(a (b))", { omitRootWrapper: false }, "((a (b)))"],
    [") (a", {}, ") (a)"],
    [") (a", { onError: "omit" }, "(a)"],
  ])("d3ToString of %j with %j", (text, options, printed) =>
    expect(d3ToString(parseToD3(text), options)).toBe(printed),
  );

  test("d3ToString of a list leaves out only its own parentheses", () => {
    expect(d3ToString(parseToD3("((a))").children[0])).toBe("(a)");
  });

  test("d3ToString can throw on an error node", () => {
    expect(() => d3ToString(parseToD3("a )"), { onError: "throw" })).toThrow(/spurious_rparen\) at offset 2/);
  });

  test("trees made by hand print too", () => {
    expect(toSource(makeList([makeList([makeAtom("list"), makeAtom("€rror"), makeList()]), makeAtom("x")]))).toBe(
      "(list €rror ())\nx",
    );
  });

  test("an atom spelled like a list or an error stays an atom, also through JSON", () => {
    const text = "(list €rror list)\n(€rror)\n(list)\n(☺ a)\nlist";
    const viaJson = (node) => JSON.parse(JSON.stringify(node));
    const root = viaJson(parseToD3(text));
    expect(toSource(root)).toBe(text);
    expect(toSource(viaJson(toHeadLabeled(root)))).toBe(text);
    expect(toHeadLabeled(root).children.map(({ name }) => name)).toEqual(["list", "€rror", "list", "☺", "list"]);
  });
});

test("toHeadLabeled can keep the head as a child, and leave out its snapshot", () => {
  const labelled = (options) => toHeadLabeled(parseToD3("(f x)"), options).children[0];
  expect(labelled().meta.head).toEqual(makeAtom("f", { token: { value: "f", i: 1 } }));
  expect(labelled({ snapshotHead: false }).meta.head).toBeUndefined();
  expect(outline(labelled({ removeHeadFromChildren: false }))).toEqual(["f", "f", "x"]);
});

test("visit goes parents first", () => {
  const visits = [];
  visit(parseToD3("(a) b"), (node, parent, depth) => visits.push(`${node.name} ${parent?.name} ${depth}`));
  expect(visits).toEqual(["list undefined 0", "list list 1", "a list 2", "b list 1"]);
});

describe("what is not a tree", () => {
  const cyclic = makeList([makeAtom("a")]);
  cyclic.children.push(cyclic);
  const unreadable = Object.defineProperty({}, "name", { get: () => JSON.parse("") });

  test.each([
    [null, "root must be an object, but is null"],
    [{ name: 1, children: [] }, "root.name must be a string, but is 1"],
    [
      makeList([makeList(), makeList([{ name: "a" }])]),
      "root.children[1].children[0].children must be an array, but is undefined",
    ],
    [makeAtom("a", "meta"), 'root.meta must be an object, but is "meta"'],
    [cyclic, "root.children[1] is its own ancestor"],
    [makeList([unreadable]), "root.children[0] cannot be read"],
  ])("validateD3 gives the path to the fault (%#)", (value, reason) =>
    expect(validateD3(value)).toEqual({ ok: false, reason }),
  );

  test("validateD3 checks a shared subtree once", () => {
    let shared = makeAtom("a");
    for (let level = 0; level < 60; level++) shared = makeList([shared, shared]);
    expect(validateD3(shared)).toEqual({ ok: true });
  });

  test("the other functions refuse a cycle rather than run for ever", () => {
    for (const use of [toSource, d3ToString, toHeadLabeled]) expect(() => use(cyclic)).toThrow(/contains itself/);
  });
});

test.each([
  ["parsed", (root) => root, 8, 3],
  ["head-labelled", toHeadLabeled, 6, 3],
])("d3-hierarchy lays out a %s tree", (_name, transform, count, height) => {
  const root = tree().size([100, 90])(hierarchy(transform(parseToD3("(add 1 (mul 2 3))"))));
  const nodes = root.descendants();
  expect([nodes.length, root.height]).toEqual([count, height]);
  expect(nodes.every(({ y, depth }) => y === 30 * depth)).toBe(true);
  expect(new Set(nodes.map(({ x, y }) => `${x} ${y}`)).size).toBe(count);
});
