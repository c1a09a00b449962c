// The pictures in a real browser, and the exports in the real Graphviz and Mermaid.

import { execFileSync, spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { instance } from "@viz-js/viz";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse, quoteLabel } from "../../bindings/dsel/ready.ts";
import { toDOT, toGraph, toMermaid, toSVG } from "../../tools/draw/index.ts";
import { documents, HOSTILE_LABELS } from "../draw/documents.ts";
import { GALLERY } from "../draw/gallery.ts";
import { launchBrowser, watchErrors } from "./support/browser.ts";

const RANDOM = fc.sample(documents, { seed: 1, numRuns: 40 });
const TEXTS = [...Object.values(GALLERY), ...RANDOM];

/** The label as an arrow's name, and with a suffix as an atom and a box. */
function everywhere(label) {
  const labels = [label, `${label}1`, `${label}2`];
  const [arrow, box, atom] = labels.map(quoteLabel);
  return { labels: [...labels, "x"].sort(), ast: parse(`(${box} ${atom}) (-> ${arrow} ${atom} x)`).ast };
}

let browser;
let page;
let errors;
beforeAll(async () => {
  browser = await launchBrowser();
  page = await browser.newPage();
  errors = watchErrors(page);
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("mermaid/dist/mermaid.min.js") });
  await page.evaluate(() => mermaid.initialize({ startOnLoad: false, maxEdges: 1000 }));
});
afterAll(() => browser?.close());

/** As XML, which is stricter than HTML. */
const show = (svg) =>
  page.evaluate((source) => {
    document.body.replaceChildren(new DOMParser().parseFromString(source, "image/svg+xml").documentElement);
  }, svg);

/** Runs in the page, on what was really rendered: text in its fonts, and lines with their curves. */
function findRenderedFlaws(edges) {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const flaws = [];
  const texts = all("text").map((text) => ({ text, box: text.getBoundingClientRect() }));
  const atoms = all(".atom > rect").map((rect) => ({ rect, box: rect.getBoundingClientRect() }));
  for (const { text, box } of texts) {
    const frame = text.previousElementSibling.getBoundingClientRect();
    if (box.left < frame.left || box.right > frame.right) flaws.push(`${text.textContent} is wider than its frame`);
    const others = [
      ...texts.filter((other) => other.text !== text),
      ...atoms.filter(({ rect }) => rect.nextElementSibling !== text),
    ];
    if (others.some((other) => meet(box, other.box))) flaws.push(`${text.textContent} overlaps something`);
  }
  for (const { id, to } of edges.filter((edge) => edge.to.startsWith("e"))) {
    const { cx, cy } = all(`[data-id=${id}] .joint`).at(-1);
    const dot = new DOMPoint(cx.baseVal.value, cy.baseVal.value);
    const tip = all(`[data-id=${id}] .head`)[0].getPointAtLength(0);
    if (!all(`[data-id=${to}] .line`)[0].isPointInStroke(dot)) flaws.push(`the dot of ${id} is off ${to}`);
    if (Math.hypot(tip.x - dot.x, tip.y - dot.y) > 4) flaws.push(`the head of ${id} is off its dot`);
  }
  return flaws;
}

describe("SVG", () => {
  test.each(["right", "down"])("flowing %s, text fits and arrows end on their arrows", async (direction) => {
    for (const text of TEXTS) {
      const { ast } = parse(text);
      await show(await toSVG(ast, { direction }));
      expect(await page.evaluate(findRenderedFlaws, toGraph(ast).edges), text).toEqual([]);
    }
  });

  test.each(HOSTILE_LABELS)("%j stays text", async (label) => {
    const { ast, labels } = everywhere(label);
    await show(await toSVG(ast));
    const bare = (texts) => texts.map((text) => text.replace(/\s/g, "")).sort();
    expect(bare(await page.locator("text").allTextContents())).toEqual(bare(labels));
    expect(await page.locator("svg :not(style, g, rect, path, text, tspan)").count()).toBe(0);
    expect(errors).toEqual([]);
  });

  test("as an image it follows the viewer's theme", async () => {
    const svg = await toSVG(parse("a").ast);
    await page.setContent(`<img src="data:image/svg+xml,${encodeURIComponent(svg)}">`);
    const shots = [];
    for (const colorScheme of ["dark", "light"]) {
      await page.emulateMedia({ colorScheme });
      shots.push(await page.locator("img").screenshot());
    }
    expect(shots[0].equals(shots[1])).toBe(false);
  });
});

describe("Graphviz", () => {
  test("reads every export without a warning, in the installed version and the current one", async () => {
    const viz = await instance();
    for (const text of [...TEXTS, quoteLabel("a long label\n".repeat(2000))]) {
      const input = toDOT(parse(text).ast);
      expect(spawnSync("dot", ["-Tcanon"], { input, encoding: "utf8" }), text).toMatchObject({ status: 0, stderr: "" });
      // This build has no fonts, and says so for each character outside ASCII.
      const errors = viz.render(input).errors.filter(({ message }) => !message.includes("no value for width"));
      expect(errors, text).toEqual([]);
    }
  });

  test.each(HOSTILE_LABELS)("%j stays text", (label) => {
    const { ast, labels } = everywhere(label);
    const { objects, edges } = JSON.parse(execFileSync("dot", ["-Tjson"], { input: toDOT(ast) }));
    const drawn = [...objects, ...edges].map(({ _ldraw_ }) => _ldraw_.flatMap(({ text }) => text ?? []).join("\n"));
    expect(drawn.sort()).toEqual(labels);
  });
});

describe("Mermaid", () => {
  const render = (source) =>
    page.evaluate(async (text) => {
      document.body.replaceChildren();
      document.body.innerHTML = (await mermaid.render("chart", text)).svg;
    }, source);

  test("draws every export", async () => {
    for (const text of [...TEXTS, "(`` ``) (-> `` a b)"]) {
      const { ast } = parse(text);
      await render(toMermaid(ast));
      expect(await page.locator(".node, .cluster").count(), text).toBeGreaterThanOrEqual(toGraph(ast).nodes.length);
    }
  });

  test.each(HOSTILE_LABELS)("%j stays text", async (label) => {
    const { ast, labels } = everywhere(label);
    await render(toMermaid(ast));
    expect((await page.locator("span.nodeLabel, span.edgeLabel").allInnerTexts()).sort()).toEqual(labels);
    expect(await page.locator("foreignObject :not(div, span, p, br)").count()).toBe(0);
  });
});
