import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { launchBrowser, watchErrors } from "./support/browser.ts";

const PAGE_SCRIPT = `
  import { history, historyKeymap, toggleComment } from "@codemirror/commands";
  import { lintKeymap } from "@codemirror/lint";
  import { Compartment } from "@codemirror/state";
  import { EditorView, keymap } from "@codemirror/view";
  import { documentOf, dsel } from "./tools/codemirror/index.ts";

  const language = new Compartment();
  window.documentOf = documentOf;
  window.reconfigure = (options) => view.dispatch({ effects: language.reconfigure(dsel(options)) });
  window.openEditor = (doc, dark) => {
    const keys = keymap.of([...historyKeymap, ...lintKeymap, { key: "F2", run: toggleComment }]);
    const theme = EditorView.theme({ "&": { height: "400px" } }, { dark });
    window.view = new EditorView({ doc, parent: document.body, extensions: [language.of(dsel()), history(), keys, theme] });
    view.focus();
  };
`;

let script, browser, page, errors;

beforeAll(async () => {
  // An IIFE cannot hold a top-level await, so this build also shows that the extension needs none.
  const { outputFiles } = await build({
    stdin: { contents: PAGE_SCRIPT, resolveDir: fileURLToPath(new URL("../..", import.meta.url)) },
    bundle: true,
    write: false,
    format: "iife",
    external: ["fs/promises", "module", "node:*"],
    logLevel: "error",
  });
  script = outputFiles[0].text;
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

const open = (text = "", dark = false) => page.evaluate((args) => openEditor(...args), [text, dark]);
const editorText = () => page.evaluate(() => view.state.doc.toString());
const texts = (selector) => expect.poll(() => page.locator(selector).allTextContents(), { timeout: 10_000 });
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
  ["light", false, "rgb(10, 88, 194)"],
  ["dark", true, "rgb(125, 188, 255)"],
])("has colours for a %s theme, which a page can override", async (_, dark, colour) => {
  await open("(a)", dark);
  expect(await colourOf(".cm-dsel-type")).toBe(colour);
  await page.addStyleTag({ content: ":root { --dsel-type: rgb(1, 2, 3) }" });
  expect(await colourOf(".cm-dsel-type")).toBe("rgb(1, 2, 3)");
});

test("can be destroyed before the parser has loaded", async () => {
  await page.evaluate(() => {
    openEditor("(gone)");
    view.destroy();
    openEditor("(kept)");
  });
  await texts(".cm-dsel-type").toEqual(["kept"]);
});
