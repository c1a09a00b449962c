import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { launchBrowser, watchErrors } from "./support/browser.ts";
import { ROOT } from "./support/build.ts";

const PAGE_SCRIPT = `
  import { history, historyKeymap, toggleComment } from "@codemirror/commands";
  import { lintKeymap } from "@codemirror/lint";
  import { Compartment } from "@codemirror/state";
  import { oneDark } from "@codemirror/theme-one-dark";
  import { EditorView, keymap } from "@codemirror/view";
  import { basicSetup } from "codemirror";
  import { documentOf, dsel, dselLanguage } from "tree-sitter-dsel/codemirror";

  const language = new Compartment();
  const keys = keymap.of([...historyKeymap, ...lintKeymap, { key: "F2", run: toggleComment }]);
  const SET_UPS = {
    light: [language.of(dsel()), history(), keys],
    dark: [language.of(dsel()), EditorView.theme({}, { dark: true })],
    basic: [basicSetup, dsel()],
    oneDark: [basicSetup, dsel(), oneDark],
    restyled: [basicSetup, dsel(), EditorView.theme({ ".cm-dsel-type": { color: "rgb(4, 5, 6)" } })],
    languageAlone: [basicSetup, dselLanguage, oneDark],
  };
  Object.assign(window, { documentOf, toggleComment });
  window.reconfigure = (options) => view.dispatch({ effects: language.reconfigure(dsel(options)) });
  window.openEditor = (doc, setUp = "light") => {
    const extensions = [SET_UPS[setUp], EditorView.theme({ "&": { height: "400px" } })];
    window.view = new EditorView({ doc, parent: document.body, extensions });
    view.focus();
  };
`;

let script, browser, page, errors;

/** An IIFE cannot hold a top-level await, so this also shows that the extension needs none. */
async function bundle(contents) {
  const { outputFiles } = await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false });
  return outputFiles[0].text;
}

beforeAll(async () => {
  script = await bundle(PAGE_SCRIPT);
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

beforeEach(async () => {
  page = await browser.newPage();
  errors = watchErrors(page);
  await page.addScriptTag({ content: script });
});
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

const open = (text = "", setUp = "light") => page.evaluate((args) => openEditor(...args), [text, setUp]);
const editorText = () => page.evaluate(() => view.state.doc.toString());
const texts = (selector) => expect.poll(() => page.locator(selector).allTextContents());
const colourOf = (selector) => page.locator(selector).evaluate((element) => getComputedStyle(element).color);

test("colours what is typed", async () => {
  await open();
  await page.keyboard.type("(shapes `🟦 one` (-> is_a square shape)) ; <b>done</b>");
  await texts(".cm-dsel-type").toEqual(["shapes"]);
  await texts(".cm-dsel-string").toEqual(["`🟦 one`"]);
  await texts(".cm-dsel-function").toEqual(["is_a"]);
  await texts(".cm-dsel-variable").toEqual(["square", "shape"]);
  await texts(".cm-dsel-comment").toEqual(["; <b>done</b>"]);
});

test("marks a fault as it is typed, and its fix is one click and one undo", async () => {
  await open();
  await page.keyboard.type("(🟦 -> b)");
  await texts(".cm-lintRange-error").toEqual(["->"]);
  await page.hover(".cm-lintRange-error");
  await page.getByRole("button", { name: 'Move "->" to the front' }).click();
  expect(await editorText()).toBe("(-> 🟦 b)");
  await texts(".cm-lintRange-error").toEqual([]);
  await page.keyboard.press("Control+z");
  expect(await editorText()).toBe("(🟦 -> b)");
});

test("a fix lands in the right place when the text has moved since it was offered", async () => {
  await open("(-> a b\n(-> c d)");
  await texts(".cm-lintRange-error").toEqual(["("]);
  await page.keyboard.press("Control+Shift+M");
  await page.waitForSelector(".cm-diagnosticAction");
  await page.evaluate(() => {
    view.dispatch({ changes: { from: 0, insert: "; moved\n" } });
    document.querySelector(".cm-diagnosticAction").click();
  });
  expect(await editorText()).toBe("; moved\n(-> a b)\n(-> c d)");
});

test("follows several changes in one transaction", async () => {
  await open("(a b) (c d) (e f)");
  await page.waitForFunction(() => documentOf(view));
  const changes = [
    { from: 1, to: 2, insert: "first\n" },
    { from: 5, to: 11 },
    { from: 13, insert: "-> " },
  ];
  await page.evaluate((changes) => view.dispatch({ changes }), changes);
  expect(await page.evaluate(() => documentOf(view).text)).toBe("(first\n b) (-> e f)");
});

test("colours the end of a long document once it is scrolled to", async () => {
  await open(`${"(-> a b)\n".repeat(20_000)}(last)`);
  await page.keyboard.press("Control+End");
  await page.evaluate(() => view.dispatch({ selection: { anchor: view.state.doc.length }, scrollIntoView: true }));
  await texts(".cm-dsel-type").toEqual(["last"]);
});

test("takes new options when it is reconfigured", async () => {
  await open("(-> a b\n(-> c d)\n(-> e f)");
  const termCount = () => expect.poll(() => page.evaluate(() => documentOf(view)?.result.ast.length));
  await termCount().toBe(3);
  await page.evaluate(() => reconfigure({ recoverParentheses: true }));
  await termCount().toBe(1);
});

test("tells CodeMirror's commands what a comment is", async () => {
  await open("(a)");
  await page.keyboard.press("F2");
  expect(await editorText()).toBe("; (a)");
});

test.each([
  ["light", "rgb(10, 88, 194)"],
  ["dark", "rgb(125, 188, 255)"],
  ["basic", "rgb(10, 88, 194)"],
])("has colours of its own in the %s set-up, which a page can override", async (setUp, colour) => {
  await open("(a)", setUp);
  expect(await colourOf(".cm-dsel-type")).toBe(colour);
  await page.addStyleTag({ content: ":root { --dsel-type: rgb(1, 2, 3) }" });
  expect(await colourOf(".cm-dsel-type")).toBe("rgb(1, 2, 3)");
});

test("an editor's theme can restyle a class", async () => {
  await open("(a)", "restyled");
  expect(await colourOf(".cm-dsel-type")).toBe("rgb(4, 5, 6)");
});

test.each(["oneDark", "languageAlone"])("takes oneDark's colours, and no others, in the %s set-up", async (setUp) => {
  await open("\n(box (-> name `quoted` bare)) ; note", setUp);
  const colours = () =>
    page.locator(".cm-line span").evaluateAll((spans) => {
      return Object.fromEntries(spans.map((span) => [span.textContent, getComputedStyle(span).color]));
    });
  await expect.poll(colours).toMatchObject({
    box: "rgb(229, 192, 123)",
    "->": "rgb(86, 182, 194)",
    name: "rgb(97, 175, 239)",
    "`quoted`": "rgb(152, 195, 121)",
    bare: "rgb(224, 108, 117)",
    "; note": "rgb(125, 135, 153)",
  });
  // oneDark leaves brackets in the colour of the text.
  expect([undefined, await colourOf(".cm-content")]).toContain((await colours())["("]);
});

test("folds a list from the gutter", async () => {
  await open("(shapes\n  square\n  circle)\nnext", "basic");
  await page.locator('.cm-foldGutter [title="Fold line"]').click();
  await texts(".cm-line").toEqual(["(shapes…)", "next"]);
});

test("indents, closes brackets and toggles comments as one types", async () => {
  await open("", "basic");
  await page.waitForFunction(() => documentOf(view));
  await page.keyboard.type("(shapes square\n(round `a b` c\nd)\ne");
  await page.keyboard.press("Control+/");
  expect(await editorText()).toBe("(shapes square\n  (round `a b` c\n    d)\n  ; e)");
});

test("matches brackets past a ) inside a label", async () => {
  await open("(a `)` b)", "basic");
  const matched = () =>
    page.locator(".cm-matchingBracket").evaluateAll((marks) => marks.map((mark) => view.posAtDOM(mark)));
  await page.waitForFunction(() => documentOf(view));
  await page.keyboard.press("End");
  await page.keyboard.press("Home");
  await expect.poll(matched).toEqual([0, 8]);
});

test("toggles a comment before the parser has loaded", async () => {
  const text = await page.evaluate(() => {
    openEditor("(a)", "languageAlone");
    toggleComment(view);
    return view.state.doc.toString();
  });
  expect(text).toBe("; (a)");
});

test("can be destroyed before the parser has loaded", async () => {
  await page.evaluate(() => {
    openEditor("(gone)");
    view.destroy();
    openEditor("(kept)");
  });
  await texts(".cm-dsel-type").toEqual(["kept"]);
});

test("the manual's examples run", async () => {
  const examples = readFileSync(join(ROOT, "docs/codemirror.md"), "utf8").match(/(?<=^```js\n).*?(?=^```$)/gms);
  for (const example of examples) await page.addScriptTag({ content: await bundle(example) });
  await texts(".cm-dsel-function, .cm-dsel-type").toEqual(["is_a", "a", "c"]);
  await expect.poll(() => page.title()).toBe("2 terms");
});
