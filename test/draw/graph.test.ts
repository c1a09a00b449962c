import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, walk } from "../../bindings/dsel/ready.ts";
import { toGraph } from "../../tools/draw/index.ts";
import { assertProperty } from "../support/property.ts";
import { documents } from "./documents.ts";

const graphOf = (text) => toGraph(parse(text).ast);
const edgesOf = (text) => graphOf(text).edges.map(({ id, label, from, to }) => `${id} ${label} ${from} ${to}`);

/** "a/b" for a drawn in b. */
function nesting(text) {
  const { nodes } = graphOf(text);
  const labelOf = (id) => nodes.find((node) => node.id === id).label;
  return nodes.map(({ label, parent }) => (parent ? `${label}/${labelOf(parent)}` : label)).join(" ");
}

test("mentions of one label are one node, which is a box if any mention is", () => {
  const { nodes } = graphOf("a `a` (a b) (a c b)");
  expect(nodes).toMatchObject([
    { id: "n1", kind: "box", label: "a", items: ["n2", "n3"], mentions: { length: 4 } },
    { id: "n2", kind: "atom", label: "b", parent: "n1", mentions: { length: 2 } },
    { id: "n3", kind: "atom", label: "c", parent: "n1" },
  ]);
});

test("equal arrows are one edge; another label or direction makes another", () => {
  expect(edgesOf("(-> a b) (-> a (b c)) (-> b a) (-> f a b) (-> `` a b) (id-> a) (-> a a)")).toEqual([
    "e1 null n1 n2",
    "e2 null n2 n1",
    "e3 f n1 n2",
    "e4  n1 n2",
    "e5 null n1 n1",
  ]);
});

test("an edge can start and end on edges, which come before it", () => {
  expect(edgesOf("(-> h (-> f a b) (-> g a b)) (-> f a b)")).toEqual(["e1 f n1 n2", "e2 g n1 n2", "e3 h e1 e2"]);
});

test("each missing part is a node of its own", () => {
  const { nodes } = graphOf("(-> a) (-> a) ()");
  expect(nodes.map(({ kind, missing }) => `${kind} ${missing}`)).toEqual([
    "atom false",
    "atom true",
    "atom true",
    "box true",
  ]);
});

describe("where a node is drawn", () => {
  test.each([
    ["in the first box that lists it", "(p a) (q a)", "p a/p q"],
    ["in a box that lists it, even after a mention outside", "a (p a)", "a/p p"],
    ["never in itself", "(p p)", "p"],
    ["never in a box that it holds", "(p (q (r p)))", "p q/p r/q"],
    ["in the box of its first arrow, if nothing lists it", "(-> a b) (p (-> a c)) (q (-> a d))", "a/p b p c/p q d/q"],
    ["where it is listed, rather than where its arrow is", "(p (-> a b)) (q a) b", "p a/q b q"],
  ])("%s", (_, text, expected) => expect(nesting(text)).toBe(expected));

  test("a box keeps every item that it lists, wherever that is drawn", () => {
    expect(graphOf("(p a) (q a q (-> a p))").nodes[2].items).toEqual(["n2", "n3", "e1"]);
  });
});

test("every Thing is a mention of exactly one element", () => {
  assertProperty(
    fc.property(documents, (text) => {
      const { ast } = parse(text);
      const ids = [];
      walk(ast, ({ id }) => ids.push(id));
      const { nodes, edges } = toGraph(ast);
      expect([...nodes, ...edges].flatMap(({ mentions }) => mentions).sort()).toEqual(ids.sort());
    }),
  );
});

test("depth costs no stack, and nested self-loops are not walked twice", () => {
  const depth = 10_000;
  const boxes = Array.from({ length: depth }, (_, index) => `(b${index} `).join("");
  expect(graphOf(boxes + ")".repeat(depth)).nodes.at(-1).parent).toBe(`n${depth - 1}`);
  expect(graphOf(`${"(id-> ".repeat(depth)}a${")".repeat(depth)}`).edges).toHaveLength(depth);
});

test("what is not Things is refused", () => {
  const arrow = { kind: "arrow", id: "1", label: null, to: { kind: "atom", id: "2", label: "a" } };
  arrow.from = arrow;
  expect(() => toGraph([arrow])).toThrow("its own endpoint");
  expect(() => toGraph(parse("a"))).toThrow("such as a result's ast");
});
