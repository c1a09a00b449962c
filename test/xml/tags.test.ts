import fc from "fast-check";
import { expect, test } from "vitest";
import { createXMLStream, LuciformXMLParser, parseXML, repair } from "../../bindings/xml/index.ts";
import { assertProperty } from "../support/property.ts";
import { codes, cut, shape, streamed } from "./support.ts";

const tags = ["answer", "file", "minimax:call"];

test.each([
  "Return a Promise<void>.",
  "List<T>, <br>, a<b and c>d, </div> and <!-- x -->",
  "<?php echo 1; <!DOCTYPE html> <![CDATA[ x ]]> ]]>",
  "a && b &amp; &eacute; &#65; \x1B[0m",
  "<answers>, </answer2>, <file.txt> and <answer, maybe",
  "`<answer k='&lt;'>` and `</answer>`",
])("%j is text, kept as written and without a fault", (text) => {
  const reply = `${text}<answer>${text}</answer>`;
  for (const { document, diagnostics } of [parseXML(reply, { tags }), streamed(cut(reply, [1]), { tags })]) {
    expect([shape(document), diagnostics]).toEqual([`${JSON.stringify(text)} answer[${JSON.stringify(text)}]`, []]);
    expect(document.root.getText()).toBe(text);
  }
});

test.each([
  ['<div><file path="a">1</file><FILE/></div>', '"<div>" file{path="a"}["1"] FILE[] "</div>"', ""],
  ['<file>s="<!--"</file><file>t="-->"</file>', 'file["s=\\"<!--\\""] file["t=\\"-->\\""]', ""],
  ["<minimax:call>x</minimax:call>", 'minimax:call["x"]', ""],
  ["<file path=a>1</ file>", 'file{path="a"}["1"]', "w:ATTR_NO_VALUE w:MALFORMED_TAG"],
  ["<answer>9</ans", 'answer["9"]', "e:MALFORMED_TAG e:UNCLOSED_TAG"],
  ["<answer>x<y", 'answer["x<y"]', "e:UNCLOSED_TAG"],
  ["<answer>1</file>2</answer>", 'answer["12"]', "e:MISMATCHED_TAG"],
  ["<answer>&lt;b> &eacute; & &no;</answer>", 'answer["<b> é & &no;"]', "", { decodeEntities: true }],
  ["<code><answer></code>", 'code["<answer>"]', "", { rawTags: ["code"] }],
  ["<answer>1</answer>", '"<answer>1</answer>"', "", { tags: [] }],
  ["hm</think><answer/>", 'think["hm"] answer[]', "", { startsInside: "think" }],
])("%j is read as %s", (text, tree, diagnostics, options = {}) => {
  for (const result of [parseXML(text, { tags, ...options }), streamed(cut(text, [1]), { tags, ...options })]) {
    expect([shape(result.document), codes(result)]).toEqual([tree, diagnostics]);
  }
});

test("a stream holds back only what may become one of the tags", () => {
  const pieces = ["<answer>", "</answer>", "<file>", "</file>", "<b ", "<b>", "</b>", "<!--", "<?p ", "<![CDATA["];
  const texts = fc.array(fc.constantFrom(...pieces, "<an.", "< ", "&", "&amp;", "]]", "x y", '"'), { maxLength: 20 });
  const named = /<\/?(?:answer|file)>/g;
  const property = fc.property(texts, (parts) => {
    let [written, shown] = ["", ""];
    const stream = createXMLStream({ tags: ["answer", "file"], onText: (text) => (shown += text) });
    for (const character of parts.join("")) {
      stream.write(character);
      written += character;
      const text = written.replace(named, "");
      const held = text.slice(shown.length);
      expect(shown + held).toBe(text);
      expect(["<answer", "</answer", "<file", "</file"].some((tag) => tag.startsWith(held))).toBe(true);
    }
  });
  assertProperty(property, 100);
});

test("the other functions take the option too", () => {
  expect(repair("<answer>a<b & <i>c", { tags }).text).toBe("<answer>a<b & <i>c</answer>");
  expect(new LuciformXMLParser("<answer><i>&amp;</answer>", { tags }).parse().document.getText()).toBe("<i>&amp;");
});

test.each([
  [{ tags: "answer" }, "tags must be an array"],
  [{ tags: ["<answer>"] }, "Each of tags must be a tag's name"],
  [{ tags, mode: "strict" }, "Choose one"],
])("%j is refused", (options, message) => {
  expect(() => parseXML("", options)).toThrow(message);
});
