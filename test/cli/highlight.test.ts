import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { soup } from "../dsel/support.ts";
import { assertProperty } from "../support/property.ts";
import { dsel, folderWith } from "./support.ts";

const highlight = async (stdin, args = [], options = {}) =>
  (await dsel(["highlight", ...args, "-"], { stdin, ...options })).stdout;
const codeOf = (html) => /<code>(.*)<\/code>/s.exec(html)[1];
const textOf = (code) =>
  code.replace(/<span class="[a-z-]+">|<\/span>/g, "").replace(/&#(\d+);/g, (_, unit) => String.fromCharCode(unit));

test("colours a terminal", async () => {
  expect(await highlight("(-> is a `b\nc`)\n", [], { terminal: true })).toBe(
    "\x1b[2m(\x1b[0m\x1b[33m->\x1b[0m \x1b[35mis\x1b[0m a \x1b[32m`b\x1b[0m\n\x1b[32mc`\x1b[0m\x1b[2m)\x1b[0m\n",
  );
});

test("a pipe and NO_COLOR get plain text, unless --color is given", async () => {
  expect(await highlight("(a)")).toBe("(a)");
  expect(await highlight("(a)", [], { terminal: true, env: { NO_COLOR: "1" } })).toBe("(a)");
  expect(await highlight("(a)", ["--color"])).toContain("\x1b[34ma");
});

test("a label cannot send the terminal commands", async () => {
  const shown = await highlight("`\x1b]0;title\x07`", [], { terminal: true });
  expect(stripVTControlCharacters(shown)).toBe("`\\u001b]0;title\\u0007`");
});

test.each([
  ["a.dsel", "(shapes square)", '<span class="dsel-type">shapes</span>'],
  ["a.tlisp", "(+ 1 2)", '<span class="dsel-number">1</span>'],
  ["a.llm", "<Task>\n1 < 2\n</Task>", '<span class="dsel-tag">&#60;/Task&#62;</span>'],
])("--html colours %s by its own grammar", async (name, text, expected) => {
  const { code, stdout } = await dsel(["highlight", "--html", folderWith({ [name]: text })(name)]);
  expect(code).toBe(0);
  expect(stdout).toContain(expected);
  expect(textOf(codeOf(stdout))).toBe(text);
});

test("markup in a label, a comment or the file's name stays text", async () => {
  const text = "(<b> `</code></pre><script>alert(1)</script>` &amp;) ; <img src=x>";
  const name = "<img src=y>.dsel";
  const { stdout } = await dsel(["highlight", "--html", folderWith({ [name]: text })(name)]);
  const tags = new Set([...stdout.matchAll(/<([a-z]+)/g)].map(([, tag]) => tag));
  expect([...tags]).toEqual(["meta", "title", "style", "pre", "code", "span"]);
  expect(textOf(codeOf(stdout))).toBe(text);
});

test("--html loses no character of any text", () => {
  const text = soup.map((it) => `a${it.toWellFormed()}`);
  return assertProperty(
    fc.asyncProperty(
      text.filter((it) => !it.includes("\0")),
      async (it) => {
        expect(textOf(codeOf(await highlight(it, ["--html"])))).toBe(it);
      },
    ),
  );
});

test("XML is refused, since it has no grammar", async () => {
  const { code, stderr } = await dsel(["highlight", "--lang", "xml", "-"], { stdin: "<a/>" });
  expect([code, stderr]).toEqual([2, expect.stringContaining("no Tree-sitter grammar")]);
  expect((await dsel(["highlight", "--help"])).stdout).toMatch(/--lang NAME +dsel, tlisp, llm \(/);
});
