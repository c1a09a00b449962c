import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { highlight, parse, repair, stringify } from "../../bindings/llm/ready.ts";
import { assertProperty } from "../support/property.ts";
import { read, withoutLocations } from "./support.ts";

const ANY = { tagCase: "any" };
const cases = (table) => test.each(table)("%j", (text, ...expected) => expect(read(text, ANY)).toEqual(expected));

describe("a lower-case tag is a section", () => {
  cases([
    ["<task>\n  Go.\n  <step>One</step>\n  <Step/>\n</task>", { task: ["Go.\n", { step: ["One"] }, { Step: [] }] }],
    ["<étape>x</étape>\n<指令>y</指令>\n<𐐨>z</𐐨>", { étape: ["x"] }, { 指令: ["y"] }, { 𐐨: ["z"] }],
    ["<key points>x</key points>", { "key points": ["x"] }],
    ["<sample>```js\n<x>y</x>\n```</sample>", { sample: [{ code: "<x>y</x>" }] }],
    ["<summary>\nx\n</summary>\n<code>y</code>\n<a>\nz\n</a>", { summary: ["x"] }, { code: ["y"] }, { a: ["z"] }],
    ["<input>\n<div>x</div>\n</input>", { input: ["<div>x</div>"] }],
    ["<rules>\n<rules> come first.\n</rules>", { rules: ["<rules> come first."] }],
    [
      "<summary>\n<details>\n<summary>\nx\n</summary>\n</details>\n</summary>",
      { summary: ["<details>\n<summary>\nx\n</summary>\n</details>"] },
    ],
  ]);

  test("with its attributes", () => {
    const [tag] = parse('<doc title="<b> x" n="1"/>', ANY).ast.content;
    expect(tag).toMatchObject({ tagName: "doc", title: "<b> x", attributes: { n: "1" } });
  });
});

describe("and has the faults of one", () => {
  cases([
    ["<task>\nGo.", { task: ["Go."] }, "UNCLOSED_TAG"],
    ["<task>Go.", { task: ["Go."] }, "UNCLOSED_TAG"],
    ["<task id=1>x</task>", { task: ["x"] }, "UNQUOTED_ATTRIBUTE"],
    ["x\n</task>", "x", { error: "</task>" }, "STRAY_END_TAG"],
    ["See <doc>\nx\n</doc>", "See ", { error: "<doc>\nx\n</doc>" }, "MID_LINE_TAG"],
  ]);

  test("which are repaired in lower case", () => {
    expect(repair("<task id=1>\nGo.\n", ANY).text).toBe('<task id="1">\nGo.\n</task>\n');
    expect(repair("<task>\nGo.\n</tsak>\n", ANY).text).toBe("<task>\nGo.\n</tsak>\n");
  });
});

describe("HTML and mentions stay text, with no error", () => {
  test.each([
    "Use <b>bold</b> and <br> here",
    "<b>Note</b>: this\n<br>\n<hr/>\n<img src=a.png>",
    '<a href="x">\nlink\n</a>',
    "<code>ls</code> lists files",
    '<div align="center">\n<title>x</title>\n<p>y\n</div>\n</p>',
    "<details open>\n<summary>More</summary>\nx\n</details>",
    "<table>\n<tr><td>1</td></tr>\n</table>",
    '<input type="text">',
    '<script setup lang="ts">\nlet a;\n</script>',
    "Put it in <answer> tags, as <answer>42</answer> or in <answer></answer>.",
    "<thinking> tags are private.\n<answer>, too.",
    "<answer></answer> tags hold it.",
    "<answer> starts it and </answer> ends it.",
    "End with </answer>",
    "Reply with <verdict>no</verdict><why>text</why>",
    "Write it in <Code></Code> tags.",
    "<your name here>\n<https://example.com>\n<me@example.com>",
  ])("%j", (text) => {
    expect(read(`${text}\n<task>x</task>`, ANY)).toEqual([text, { task: ["x"] }]);
    expect(read(`<task>\n${text}\n</task>`, ANY)).toEqual([{ task: [text] }]);
  });
});

test("the tags in front matter are text", () => {
  const frontMatter = "---\nuse: For reviews.\\n<example>\n<why>\nx\n</why>\n</example>\n---";
  expect(read(`${frontMatter}\n<task>x</task>`, ANY)).toEqual([frontMatter, { task: ["x"] }]);
});

test("the default names the option, and a wrong value is refused", () => {
  expect(parse("<task>x</task>").errors[0].message).toContain('tagCase to "any"');
  expect(() => parse("", { tagCase: "lower" })).toThrow("tagCase must be one of");
});

test("highlight takes the option", () => {
  expect(highlight('<task id="1"/>', ANY)).toEqual(highlight('<Task id="1"/>'));
});

test("sections that have their lines to themselves read the same in either case", () => {
  const lines = fc.constantFrom("<Foo>", "</Foo>", "  <Goo k='v'>", "</Goo>", "<Goo k=v>", "<Foo/>", "```", "x", "");
  const lower = (text) => text.replace(/[FG]oo/g, (name) => name.toLowerCase());
  const property = fc.property(fc.array(lines), (parts) => {
    const text = parts.join("\n");
    const result = parse(lower(text), ANY);
    expect(JSON.stringify(result)).toBe(lower(JSON.stringify(parse(text))));
    expect(withoutLocations(parse(stringify(result.ast), ANY).ast)).toEqual(withoutLocations(result.ast));
  });
  assertProperty(property);
});
