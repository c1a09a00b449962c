import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse, quoteLabel } from "../../bindings/dsel/ready.ts";
import { GraphTooLargeError, toDOT, toMermaid, toSVG } from "../../tools/draw/index.ts";
import { GALLERY } from "./gallery.ts";

const draw = (text, options) => toSVG(parse(text).ast, options);
const linesOf = (svg) => [...svg.matchAll(/<tspan[^>]*>([^<]*)/g)].map(([, line]) => line);
const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

describe("toSVG", () => {
  test("docs/shapes.svg is current (dsel draw examples/shapes.dsel -o docs/shapes.svg)", async () => {
    expect(await draw(GALLERY.shapes)).toBe(readFileSync(new URL("../../docs/shapes.svg", import.meta.url), "utf8"));
  });

  test("the same text gives the same picture, whatever was drawn between", async () => {
    const texts = Object.values(GALLERY).slice(0, -1);
    const first = await Promise.all(texts.map((text) => draw(text)));
    for (const [index, text] of [...texts.entries()].reverse()) expect(await draw(text)).toBe(first[index]);
  });

  test("an empty document is an empty picture that has a size", async () => {
    expect(await draw("")).toMatch(/^<svg [^>]*viewBox="0 0 [1-9]\d* [1-9]\d*"/);
  });

  test("markup is escaped, and characters that XML forbids are shown", async () => {
    expect(linesOf(await draw(quoteLabel("<b>&\0\x1b\ud800")))).toEqual(["&lt;b&gt;&amp;␀␛\ufffd"]);
  });

  test("labels wrap between words, or between characters, and keep their own line breaks", async () => {
    const lines = async (label) => linesOf(await draw(quoteLabel(label)));
    expect(await lines("one\r\ntwo")).toEqual(["one", "two"]);
    expect(await lines("word ".repeat(8))).toEqual(["word word word word word word", "word word"]);
    expect(await lines(`${"字".repeat(14)}。字`)).toEqual(["字".repeat(13), "字。字"]);
    expect(await lines("👩‍👩‍👧".repeat(12))).toEqual(["👩‍👩‍👧".repeat(11), "👩‍👩‍👧"]);
  });

  test("a huge label is cut, and kept whole as its tooltip", async () => {
    const svg = await draw("x".repeat(100_000));
    expect(linesOf(svg)).toHaveLength(12);
    expect(svg).toContain(`<title>${"x".repeat(100_000)}</title>`);
  });

  test("only the auto theme depends on the viewer", async () => {
    const [auto, light, dark] = await Promise.all(["auto", "light", "dark"].map((theme) => draw("a", { theme })));
    expect([auto, light, dark].map((svg) => svg.includes("prefers-color-scheme"))).toEqual([true, false, false]);
    expect([auto, light, dark].map((svg) => svg.includes('fill="#ffffff"'))).toEqual([true, true, false]);
  });

  test.each([
    ["many nodes", repeat(50_000, (i) => `a${i}`)],
    ["few but long arrows", repeat(200, (i) => `(-> a${i} a${i + 1}) (-> a0 a${i})`)],
    ["many crossings", repeat(1600, (i) => `(-> a${i % 40} b${Math.floor(i / 40)})`)],
    ["deep boxes", repeat(100, (i) => `(b${i}`) + ")".repeat(100)],
  ])("%s are refused, but can still be exported", async (_, text) => {
    await expect(draw(text)).rejects.toThrow(GraphTooLargeError);
    expect(toDOT(parse(text).ast)).toContain("n80");
  });

  test("maxSize moves the limit", async () => {
    await expect(draw("(-> a b)", { maxSize: 2 })).rejects.toThrow("its size is at least 3, and the limit is 2");
    await expect(draw("(-> a b)", { maxSize: Infinity })).resolves.toContain("<svg");
  });

  test.each([{ direction: "LR" }, { theme: "blue" }, { maxSize: -1 }])("%o is refused by name", async (options) => {
    await expect(draw("a", options)).rejects.toThrow(`${Object.keys(options)[0]} must be`);
  });

  test("options that are no object are refused", async () => {
    await expect(draw("a", "down")).rejects.toThrow('options must be an object, but got "down".');
  });
});

describe("exports cut an edge at a junction", () => {
  const { ast } = parse("(p a b) (-> g p (-> f a b))");

  test("toDOT", () => {
    const lines = toDOT(ast, { direction: "down" }).split(/\n */);
    expect(lines[1]).toContain('rankdir="TB"');
    expect(lines.filter((line) => line.includes("->"))).toEqual([
      'n2 -> e1 [label="f", arrowhead="none"]',
      "e1 -> n3",
      'n1 -> e1 [label="g", color="#c2490a", fontcolor="#c2490a"]',
    ]);
  });

  test("toMermaid", () => {
    expect(toMermaid(ast)).toBe(`flowchart LR
  subgraph n1 ["p"]
    n1_self["p"]
    n2("a")
    n3("b")
    e1@{ shape: junction }
  end
  n2 ---|"f"| e1
  e1 --> n3
  n1_self -->|"g"| e1
`);
  });
});
