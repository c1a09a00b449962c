import { expect, test } from "vitest";
import { parse } from "../../bindings/dsel/ready.ts";
import { GraphTooLargeError, toDOT, toGraph, toMermaid, toSVG } from "../../tools/draw/index.ts";

const things = (text) => parse(text).ast;

test.each(Object.entries({ toGraph, toDOT, toMermaid, toSVG }))(
  "%s counts nodes and edges against maxElements",
  async (_name, draw) => {
    const drawWithin = async (maxElements) => draw(things("(-> a b) (-> a b) (-> b c) a a"), { maxElements });
    await expect(drawWithin(5)).resolves.toBeDefined();
    await expect(drawWithin(4)).rejects.toThrow(GraphTooLargeError);
    await expect(drawWithin(4)).rejects.toThrow(/maxElements/);
    await expect(drawWithin(-1)).rejects.toThrow(/whole number/);
  },
);

test.each(Object.entries({ toDOT, toMermaid }))("%s counts the dotted lines too", (_name, write) => {
  const listedTwice = things("(p a b) (q a b)");
  expect(write(listedTwice, { maxElements: 6 })).toContain("n4");
  expect(() => write(listedTwice, { maxElements: 5 })).toThrow(GraphTooLargeError);
});

test("toSVG stops reading Things once the graph is too large to lay out", async () => {
  await expect(toSVG([...things("a b c"), "not a Thing"], { maxSize: 2 })).rejects.toThrow(/too large to lay out/);
});

test("toGraph is still a callback for map", () => {
  expect([things("a"), things("a b")].map(toGraph).map(({ nodes }) => nodes.length)).toEqual([1, 2]);
});
