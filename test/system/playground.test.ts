import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { parse, quoteLabel } from "../../bindings/dsel/ready.ts";
import { toSVG } from "../../tools/draw/index.ts";
import { EXAMPLES } from "../../tools/playground/examples.ts";
import { fromFragment, toFragment } from "../../tools/playground/link.ts";
import { serve } from "../../tools/playground/server.ts";
import { BLANK } from "../../tools/playground/sketch.ts";
import { HOSTILE_LABELS } from "../draw/documents.ts";
import { launchBrowser, watchErrors } from "./support/browser.ts";

const folder = mkdtempSync(join(tmpdir(), "dsel-playground-"));
let browser;
let server;
let address;

beforeAll(async () => {
  execFileSync(process.execPath, ["--import", "tsx", "scripts/build-playground.ts", folder]);
  server = await serve({ page: readFileSync(join(folder, "index.html"), "utf8") }, 0);
  address = `http://127.0.0.1:${server.address().port}/`;
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser?.close();
  server?.close();
  rmSync(folder, { recursive: true });
});

/** Opens a page. The test fails if it logs an error, or asks for anything but itself. */
async function visit(url, options) {
  const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const errors = watchErrors(page);
  page.on("request", (request) => {
    if (!request.isNavigationRequest() && !request.url().startsWith("blob:")) errors.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  await page.addInitScript(keepAnnouncements);
  await page.goto(url);
  await settled(page);
  return page;
}

/** Runs in the page. A message fades after a few seconds, which on a busy machine may be before the test looks. */
function keepAnnouncements() {
  new MutationObserver(() => {
    window.announced = document.getElementById("status")?.textContent || window.announced;
  }).observe(document, { childList: true, subtree: true });
}
const announced = (page) => page.evaluate(() => window.announced ?? "");

const open = async (text, options) => visit(address + (await toFragment({ ...BLANK, text })), options);
const settled = (page) => page.waitForSelector('#results[aria-busy="false"]');
const textsOf = (page, selector) => page.locator(selector).allTextContents();
const source = async (page) => (await textsOf(page, ".cm-line")).join("\n");
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const eventually = (read) => expect.poll(read);

test("typing draws, a slip is reported, and one click fixes it", async () => {
  const page = await open("");
  await page.click(".cm-content");
  await page.keyboard.type("(-> f a b)\n(-> c d)");
  await settled(page);
  expect(await textsOf(page, "#picture text")).toEqual(["a", "b", "c", "d", "f"]);
  expect(await textsOf(page, "#things [aria-level='1']")).toEqual(["arrow f", "arrow "]);

  for (const key of ["ArrowUp", "End", "Backspace"]) await page.keyboard.press(key);
  await settled(page);
  expect(await textsOf(page, "#problems .heading")).toEqual(["error 1:1 MISSING_CLOSE_PAREN"]);
  expect(await page.locator(".cm-lintRange-error").count()).toBe(1);
  expect(await page.locator("#picture .arrow").count()).toBe(2);
  await page.getByRole("tab", { name: "CST" }).click();
  await eventually(() => textsOf(page, "#cst .error")).not.toEqual([]);

  await page.click("#problems .fix");
  await settled(page);
  expect(await source(page)).toBe("(-> f a b)\n(-> c d)");
  expect(await textsOf(page, "#problems li")).toEqual(["No faults."]);
});

test("selecting in one view selects in the others", async () => {
  const page = await open("(p one two)\n(-> f two one)");
  const selected = async () => [
    await textsOf(page, "#picture .selected text"),
    await textsOf(page, "#things [aria-selected=true]"),
  ];

  await page.click("#picture .atom >> text=two");
  expect(await selected()).toEqual([["two"], ["atom two"]]);
  await page.click("#picture .atom >> text=two");
  expect(await selected()).toEqual([["two"], ["from: atom two"]]);

  await page.click("#things >> text=arrow");
  expect(await selected()).toEqual([["f"], ["arrow f"]]);
  await page.focus(".cm-content");
  await page.keyboard.type("three");
  await settled(page);
  expect(await source(page)).toBe("(p one two)\nthree");
  await page.keyboard.press("ArrowUp");
  await eventually(selected).toEqual([["one"], ["atom one"]]);
});

test("a replay shows the picture growing, and leaves the text and its undo history as they were", async () => {
  const text = EXAMPLES[0].text;
  const page = await open(text);
  await page.click(".cm-content");
  await page.keyboard.type("x");
  await page.evaluate(() => {
    window.counts = new Set();
    const picture = document.getElementById("picture");
    new MutationObserver(() => counts.add(picture.querySelectorAll(".arrow").length)).observe(picture, {
      childList: true,
    });
  });
  await press(page, "Stream");
  await eventually(() => page.textContent("#stream")).toBe("Stream");
  expect(await page.evaluate(() => counts.size)).toBeGreaterThan(2);
  expect(await source(page)).toBe(`${text}x`);

  // Stream and Stop are pressed in one step, or on a busy machine the replay could end between them.
  const [label, shown] = await page.locator("#stream").evaluate((button) => {
    button.click();
    const seen = [button.textContent, document.querySelector(".cm-content").textContent];
    button.click();
    return seen;
  });
  expect([label, shown]).toEqual(["Stop", ""]);
  await page.press(".cm-content", "Control+z");
  expect(await source(page)).toBe(text);
});

test("a setting changed during a replay reaches the address, with the whole text", async () => {
  const { text } = EXAMPLES[0];
  const page = await open(text);
  await press(page, "Stream");
  await page.selectOption("#direction", "up");
  await eventually(() => fromFragment(new URL(page.url()).hash)).toEqual({ ...BLANK, text, direction: "up" });
});

test("undoing an example brings back the format, direction and tags with the text", async () => {
  const mine = { format: "extract", direction: "up", tags: '{"mine": "list"}', text: "<mine>1</mine>" };
  const page = await visit(address + (await toFragment(mine)));
  const shown = async () => {
    const [format, direction, tags] = await Promise.all(
      ["#format", "#direction", "#tags"].map((id) => page.inputValue(id)),
    );
    return { format, direction, tags, text: await source(page) };
  };
  await page.selectOption("#example", "Factorial");
  const example = await shown();
  expect(example.format).toBe("tlisp");
  await page.press(".cm-content", "Control+z");
  expect(await shown()).toEqual(mine);
  await eventually(() => textsOf(page, "#picture text")).toEqual(["mine", "1"]);
  await page.press(".cm-content", "Control+y");
  expect(await shown()).toEqual(example);
});

test("a shared link opens the same sketch, and a reload loses nothing", async () => {
  const page = await visit(address);
  await page.selectOption("#example", "Factorial");
  await page.click(".cm-content");
  await page.keyboard.insertText("(正方形)");
  await press(page, "Share");
  await eventually(() => announced(page)).toContain("Link copied");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const other = await visit(link);
  expect(await source(other)).toBe(await source(page));
  expect([await other.inputValue("#format"), await other.inputValue("#direction")]).toEqual(["tlisp", "down"]);

  await other.click(".cm-content");
  await other.keyboard.type("more");
  await eventually(() => other.url()).not.toBe(link);
  await other.reload();
  await eventually(() => source(other)).toMatch(/\(正方形\)more$/);
});

test("a damaged link says so", async () => {
  const page = await visit(`${address}#v1=eJyr`);
  expect(await announced(page)).toContain("damaged");
});

test("every example draws, also with the page opened as a file", async () => {
  const page = await visit(pathToFileURL(join(folder, "index.html")).href, { offline: true });
  for (const { name, text, format } of EXAMPLES) {
    await page.selectOption("#example", name);
    await settled(page);
    expect(await source(page)).toBe(text);
    expect(await page.locator("#picture .atom").count(), name).toBeGreaterThan(0);
    expect(await page.locator("#tags").isVisible()).toBe(format === "extract");
  }
});

test.each(["dark", "light"])("in %s, the download is the library's picture in that theme", async (theme) => {
  const page = await open("(-> a b)", { colorScheme: "dark" });
  if (theme === "light") await page.click("#theme");
  await settled(page);
  await page.click("#picture .atom");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download SVG")]);
  expect(readFileSync(await download.path(), "utf8")).toBe(await toSVG(parse("(-> a b)").ast, { theme }));
});

test("markup in a label stays text in every panel", async () => {
  const page = await open(`${HOSTILE_LABELS.slice(0, 4).map(quoteLabel).join("\n")}\n"<img src=x>"`);
  expect(await page.locator("main :is(script, img:not(.cm-widgetBuffer), b:not(.error, .warning))").count()).toBe(0);
  expect(await page.textContent("#things")).toContain(HOSTILE_LABELS[1]);
  expect(await page.textContent("#picture")).toContain(HOSTILE_LABELS[1]);
});

test("a graph that is too large is refused, and the other panels still work", async () => {
  const page = await open(Array.from({ length: 20_000 }, (_, index) => `a${index}`).join("\n"));
  expect(await page.textContent("#picture")).toContain("too large");
  await page.press("#things", "End");
  await eventually(() => textsOf(page, "#things [aria-selected=true]")).toEqual(["atom a19999"]);
  expect(await page.locator("[role=treeitem]").count()).toBeLessThan(300);
});

test("the keyboard alone reaches the fixes and the trees", async () => {
  const page = await open("(a -> b)\n(c -> d)");
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 30; presses++) {
      await page.keyboard.press("Tab");
      if (await page.locator(`${selector}:focus`).count()) return;
    }
    throw new Error(`Tab never reaches ${selector}.`);
  };
  await tabTo(".fix");
  for (const _ of ["first", "second"]) await page.keyboard.press("Enter").then(() => settled(page));
  expect(await source(page)).toBe("(-> a b)\n(-> c d)");

  await tabTo("[role=tab]");
  await page.keyboard.press("ArrowRight");
  await tabTo("#cst");
  for (const key of ["End", "ArrowUp"]) await page.keyboard.press(key);
  expect(await textsOf(page, "#picture .selected text")).toEqual(["d"]);
});

test("on a phone nothing sticks out sideways", async () => {
  const page = await visit(address, { viewport: { width: 320, height: 640 } });
  const edges = await page.$$eval("button, select, .pane", (all) => all.map((it) => it.getBoundingClientRect().right));
  expect(Math.max(...edges)).toBeLessThanOrEqual(320);
});

test("the page carries the licences of what it bundles", async () => {
  const page = await visit(address);
  await press(page, "Licences");
  const notices = await page.textContent("#notices");
  expect(notices).toBe(readFileSync(join(folder, "LICENSES.txt"), "utf8"));
  for (const name of ["elkjs", "web-tree-sitter", "d3-hierarchy", "@codemirror/view"])
    expect(notices).toContain(`\n${name} `);
});
