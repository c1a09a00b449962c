import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "../../bindings/dsel/ready.ts";
import { readFigure } from "../../tools/draw/figure.ts";
import { toGraph } from "../../tools/draw/index.ts";
import { layOutGraph } from "../../tools/draw/layout/layout.ts";
import { DIRECTIONS, resolveOptions } from "../../tools/draw/options.ts";
import { layOutTree } from "../../tools/draw/tree.ts";
import { languageNamed } from "../../tools/languages/index.ts";
import { assertProperty } from "../support/property.ts";
import { documents, largeDocuments } from "./documents.ts";
import { findFlaws } from "./flaws.ts";
import { GALLERY } from "./gallery.ts";

async function layOut(text, direction) {
  const graph = toGraph(parse(text).ast);
  return [await layOutGraph(graph, resolveOptions({ direction })), graph];
}

describe.each(["right", "down"])("flowing %s", (direction) => {
  test.each(Object.keys(GALLERY))("%s has no flaw", async (name) => {
    expect(findFlaws(...(await layOut(GALLERY[name], direction)))).toEqual([]);
  });
});

test.each([
  ["small", documents, 100],
  ["large", largeDocuments, 4],
])("%s random documents have no flaw in any direction", (_, texts, runs) =>
  assertProperty(
    fc.asyncProperty(texts, fc.constantFrom(...DIRECTIONS), async (text, direction) => {
      expect(findFlaws(...(await layOut(text, direction)))).toEqual([]);
    }),
    runs,
  ),
);

test("a label that slides with its line stays on the page", async () => {
  const name = "`depends heavily on`";
  const text = `(-> f (-> is_a (id-> h) (-> ${name} c f)) (-> f (-> j e) (j h h b))) b
    (-> ${name} (id-> ${name} (-> c f)) (-> ${name} (-> is_a g g) b))
    (-> ${name} (d (-> ${name} g 正方形) 正方形 (-> is_a i c)) (-> is_a g b))`;
  expect(findFlaws(...(await layOut(text, "down")))).toEqual([]);
});

test("the search for flaws finds them", async () => {
  const [scene, graph] = await layOut("(-> g c (-> f a b))");
  const [inner, outer] = scene.routes;
  outer.points.at(-1).y += 5;
  inner.caption.rect = scene.shapes[0].rect;
  expect(findFlaws(scene, graph)).toEqual(expect.arrayContaining(["n1 overlaps e1", "e2 does not end on e1"]));
});

test.each([
  ["right", "x", 1],
  ["left", "x", -1],
  ["down", "y", 1],
  ["up", "y", -1],
])("arrows run %s, but for the last one of a cycle", async (direction, axis, sign) => {
  const [{ routes }] = await layOut("(-> a b) (-> b c) (-> c a)", direction);
  expect(routes.map(({ points }) => sign * Math.sign(points.at(-1)[axis] - points[0][axis]))).toEqual([1, 1, -1]);
});

test("unconnected parts are packed in rows, not stacked", async () => {
  const [{ width, height }] = await layOut(Array.from({ length: 60 }, (_, i) => `(-> a${i} b${i})`).join(""));
  expect(width / height).toBeGreaterThan(1);
});

test("a line takes no step that nothing forces", async () => {
  const [{ routes }] = await layOut(GALLERY["arrows on arrows"], "down");
  expect(routes.slice(0, 4).map(({ points }) => points.length)).toEqual([2, 3, 3, 3]);
});

test("the nodes of a tree keep apart, and its branches join them", () =>
  assertProperty(
    fc.asyncProperty(documents, fc.constantFrom(...DIRECTIONS), async (text, direction) => {
      const { graph } = await readFigure(languageNamed("tlisp"), text);
      const scene = await layOutTree(graph, resolveOptions({ direction }));
      expect(findFlaws(scene, graph).filter((flaw) => !/slanted|arrowhead/.test(flaw))).toEqual([]);
    }),
    100,
  ));
