import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  extract,
  XMLConfigError,
  XMLFormatError,
  XMLParserError,
  XMLStructureError,
} from "../../bindings/extract/index.ts";
import { readData, skipWithoutData } from "../support/data.ts";
import { assertProperty } from "../support/property.ts";

const single = (children, more) => ({ type: "single", children, ...more });
const list = (children) => ({ type: "list", children });
const OPTIONAL = { type: "single", optional: true };

/** The result without the fields that every format has. */
function taken(...args) {
  const { ok, diagnostics, ...rest } = extract(...args);
  expect([ok, diagnostics.map(({ message }) => message).sort()]).toEqual([true, rest.warnings.toSorted()]);
  return rest;
}

function thrownBy(...args) {
  try {
    extract(...args);
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

test("the cases of llm_xml_parser's own suite", (context) => {
  skipWithoutData(context);
  const cases = JSON.parse(readData("extract/upstream-cases.json"));
  expect(cases).toHaveLength(29);
  for (const { number, xml, config, success, output, untagged, warnings, error } of cases) {
    if (success) expect(taken(xml, config), `case ${number}`).toEqual({ ...output, untagged, warnings });
    else expect(thrownBy(xml, config).message, `case ${number}`).toBe(error);
  }
});

describe("values", () => {
  test.each([
    ["<thinking>This is a test</thinking>", { thinking: "single" }, { thinking: "This is a test" }],
    ["<step>A</step>\n<step>B</step>\n<step>C</step>", { step: "list" }, { step: ["A", "B", "C"] }],
    [
      "<exercise>\n    <question>What is 2+2?</question>\n    <answer>The answer is 4</answer>\n</exercise>",
      { exercise: single({ question: "single", answer: "single" }) },
      {
        exercise: "<question>What is 2+2?</question><answer>The answer is 4</answer>",
        question: "What is 2+2?",
        answer: "The answer is 4",
      },
    ],
    [
      "<thinking>Analysis</thinking>\nAnswer: 42",
      { thinking: "single" },
      { thinking: "Analysis", untagged: "Answer: 42" },
    ],
    ["<root>\n  <a>1</a>\n  Answer: 42\n</root>", { a: "single" }, { a: "1", untagged: "Answer: 42" }],
    ["<root>1</root>", { root: "single" }, { root: "1" }],
    [
      "<thinking>Use <formula>E=mc²</formula></thinking>",
      { thinking: "single" },
      { thinking: "Use <formula>E=mc²</formula>", warnings: ["Unconfigured tag <formula> found inside 'thinking'"] },
    ],
    [
      "<step>\n    A<detail>some info</detail>\n</step>\n<step>B</step>",
      { step: "list" },
      { step: ["A<detail>some info</detail>", "B"], warnings: ["Unconfigured tag <detail> found inside 'step'"] },
    ],
    ["<step>Only</step>", { step: "list" }, { step: ["Only"], warnings: ["List <step> contains only 1 element."] }],
    [
      '<A>X<B k="1">y</B></a>',
      { A: "single" },
      { A: 'X<B k="1">y</B>', warnings: ["Unconfigured tag <b> found inside 'a'"] },
    ],
    [
      '<ns:a k="v">1</ns:a><foo-bar/><distro_linux>3</distro_linux><key points>4</key points>',
      { "ns:a": "single", "foo-bar": "single", distro_linux: "single", "Key Points": "single" },
      { "ns:a": "1", "foo-bar": "", distro_linux: "3", "Key Points": "4" },
    ],
    ["<a><?php echo 1;</a><?php 2", { a: "single" }, { a: "<?php echo 1;", untagged: "<?php 2" }],
    ["<a><![CDATA[<test>]]></a>", { a: "single" }, { a: "<test>" }],
    ["<a>1 < 2 &amp;&\r\n3</a>", { a: "single" }, { a: "1 < 2 &amp;&\r\n3" }],
    ['\uFEFF<?xml version="1.0"?><!-- <a>0</a> --><a>1<!-- c -->2</a>', { a: "single" }, { a: "12" }],
    ["In `<a>` tags: <a>1</a>", { a: "single" }, { a: "1", untagged: "In `<a>` tags:" }],
    ["<p>Hi <b>x</b> there</p>", { p: single({ b: "single" }) }, { p: "Hi <b>x</b> there", b: "x" }],
    [
      "<i><n>A</n><t>1</t><t>2</t></i> <i><n>B</n> <d>b</d> <t>3</t><t>4</t></i>",
      { i: list({ n: "single", d: OPTIONAL, t: "list" }) },
      { i: expect.any(Array), n: ["A", "B"], d: [undefined, "b"], t: ["1", "2", "3", "4"] },
    ],
    [
      "<a>1</a>",
      { a: "single", b: single({ c: "single" }, { optional: true }) },
      { a: "1", b: undefined, c: undefined },
    ],
  ])("%j", (text, config, expected) => {
    expect(taken(text, config)).toEqual({ untagged: "", warnings: [], ...expected });
  });

  test.each([
    [" <a>\n <b> x </b>\n</a>", { trim: false }, { a: "\n <b> x </b>\n", b: " x ", untagged: " " }],
    ["<a><b>&amp;lt;<![CDATA[&lt;]]></b></a>&gt;", { decodeEntities: true }, { b: "&lt;&lt;", untagged: ">" }],
    ["<a><b><p><!-- c -->&lt;</b></a>", { rawTags: ["b"], decodeEntities: true }, { b: "<p><!-- c -->&lt;" }],
    ["hm <b>1</b></a>so", { startsInside: "a" }, { a: "hm <b>1</b>", untagged: "so" }],
  ])("%j with %j", (text, options, expected) => {
    expect(extract(text, { a: single({ b: "single" }) }, options)).toMatchObject({ warnings: [], ...expected });
  });

  test("any name can be a tag", () => {
    const config = JSON.parse('{ "__proto__": "single", "warnings": "single", "getTagValue": "single" }');
    const result = extract("<__proto__>p</__proto__><warnings>w</warnings><getTagValue>g</getTagValue>", config);
    expect(Object.entries(result)).toEqual([
      ["__proto__", "p"],
      ["warnings", []],
      ["untagged", ""],
      ["ok", true],
      ["diagnostics", []],
    ]);
    expect(["WARNINGS", "getTagValue", "toString"].map(result.getTagValue)).toEqual(["w", "g", undefined]);
  });

  test("warnings name unconfigured children, then their descendants, then the configured tags", () => {
    expect(extract("<x><y/></x><s><z/></s><w/>", { s: "list" }).warnings).toEqual([
      "Unconfigured tag <x> found inside 'root'",
      "Unconfigured tag <w> found inside 'root'",
      "Unconfigured tag <y> found inside 'x'",
      "List <s> contains only 1 element.",
      "Unconfigured tag <z> found inside 's'",
    ]);
  });
});

describe("errors", () => {
  const A = { a: "single" };
  const UNCLOSED = "Unclosed tags remain. Malformed XML structure.";

  test.each([
    ["<b>42</b>", A, XMLStructureError, "Tag <a> not found (single required).", "<b>42</b>"],
    ["<a>42</a>\n<a>43</a>", A, XMLStructureError, "Multiple <a> found, but 'single' is required.", "<a>43</a>"],
    [
      "x<a></a>",
      { a: single({ s: "list" }) },
      XMLStructureError,
      "List <s> is empty (1+ elements required).",
      "<a></a>",
    ],
    [
      "<a/><p><a>1</a><a/></p>",
      { ...A, p: single({ a: "list" }) },
      XMLStructureError,
      "Tag <a> was previously single, now list encountered.",
      "<a>1</a>",
    ],
    ["<a>Test<a>", A, XMLFormatError, UNCLOSED, "<a>"],
    ["<a>Test</a", A, XMLFormatError, UNCLOSED, "</a"],
    ["<a><![CDATA[Test", A, XMLFormatError, UNCLOSED, "<![CDATA["],
    ["<a><b></a></b>", A, XMLFormatError, "Mismatched tags: opened <b>, but closed </a>", "</a>"],
    ["<a></a></b>", A, XMLFormatError, "Mismatched tags: opened <root>, but closed </b>", "</b>"],
    ["<a>x</a <b/>", A, XMLFormatError, "Invalid or empty close tag: '</a'", "</a"],
  ])("%j", (text, config, kind, message, marked) => {
    const error = thrownBy(text, config);
    expect([error instanceof XMLParserError, error.constructor, error.name]).toEqual([true, kind, kind.name]);
    expect([error.message, text.slice(error.span.start.offset, error.span.end.offset)]).toEqual([message, marked]);
  });

  test("strict makes a warning an error, but takes no offence at a bare <", () => {
    expect(thrownBy("<s>1</s>", { s: "list" }, { strict: true })).toMatchObject({
      name: "XMLStructureError",
      message: "Strict mode error: List <s> contains only 1 element.",
    });
    expect(extract("<a>1 < 2</a>", A, { strict: true }).a).toBe("1 < 2");
  });

  const nested = (levels) => (levels === 1 ? { a: OPTIONAL } : { a: single(nested(levels - 1), { optional: true }) });
  test.each([
    [nested(6), "Configuration too deep: maximum 4 levels supported"],
    [["a"], "Configuration must be a dict at each level."],
    [{ a: "many" }, "Tag 'a' has invalid configuration: 'many'. Must be 'single' or 'list'."],
    [{ a: {} }, "Tag 'a' configuration dictionary must have a 'type' key."],
    [{ a: { type: "z" } }, "Tag 'a' has invalid 'type': z. Must be 'single' or 'list'."],
    [{ a: single([]) }, "Tag 'a' has 'children' but it is not a dict."],
    [{ a: 1 }, "Tag 'a' has invalid config type: 1. Must be str or dict."],
    [{ a: { type: "single", optinal: true } }, "Tag 'a' has the unknown key 'optinal'"],
    [{ a: "single", A: "list" }, "Tags 'a' and 'A' are the same tag"],
  ])("the configuration %j is refused", (config, message) => {
    const error = thrownBy("", config);
    expect([error.constructor, error.message]).toEqual([XMLConfigError, expect.stringContaining(message)]);
  });

  test("five levels of configuration pass", () => {
    expect(extract("", nested(5)).a).toBeUndefined();
  });

  test("wrong arguments are named", () => {
    expect(() => extract(null, A)).toThrow("text must be a string");
    expect(() => extract("", A, { trim: "no" })).toThrow("trim must be one of");
    expect(() => extract("", A, { strict: true, recover: true })).toThrow(XMLConfigError);
  });
});

describe("recover", () => {
  const CONFIG = { think: OPTIONAL, answer: "single" };

  test.each([
    ["no tags", { answer: undefined, untagged: "no tags" }, "Tag <answer> not found"],
    ["<reply><answer>4</answer></reply>", { answer: "4" }, "taken from inside 'reply'"],
    ["<think>hm <answer>4</answer></think>", { think: "hm <answer>4</answer>", answer: "4" }, "inside 'think'"],
    ["<think><answer>3</answer></think><answer>4</answer>", { answer: "4" }, "Unconfigured tag <answer>"],
    ["<think>use <answer> tags</think>", { think: "use <answer> tags", answer: undefined }, "not found"],
    ["<answer>3</answer><answer>4</answer><answer>5", { answer: "4" }, "Multiple <answer>"],
    ["In <answer> tags: <answer>4</answer>", { answer: "4" }, "Multiple <answer>"],
    ["<answer>4<answer>", { answer: "4" }, "ends before <answer> is closed"],
    ["<think>hm</thought><answer>4</answer>", { think: "hm", answer: "4" }, "Line 1, column 10: </thought>"],
    ["<answer>forty-t</ans", { answer: "forty-t", incomplete: ["answer"] }, "cut off"],
  ])("%j", (text, expected, warning) => {
    const result = extract(text, CONFIG, { recover: true });
    expect(result).toMatchObject({ incomplete: [], ...expected });
    expect(result.warnings).toContainEqual(expect.stringContaining(warning));
  });

  test("items that are never closed end where the next begins", () => {
    const result = extract("<i><n>A</n><i>none<i><n>C", { i: list({ n: "single" }) }, { recover: true });
    expect(result).toMatchObject({ i: ["<n>A</n>", "none", "<n>C"], n: ["A", undefined, "C"], incomplete: ["i", "n"] });
  });

  test("no text makes it throw, and it changes nothing where nothing is wrong", () => {
    const pieces = [
      "<a>",
      "</a>",
      "<b>",
      "</b>",
      "<c>",
      "</c>",
      "<b/>",
      "<root>",
      "</root>",
      "<",
      "<!--",
      "-->",
      " ",
      "x",
    ];
    const texts = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(""));
    const configs = fc.constantFrom(
      { b: "single" },
      { a: list({ b: "single", c: "list" }), b: "single" },
      { a: single({ a: "list" }) },
    );
    const property = fc.property(texts, configs, (text, config) => {
      const { incomplete, ...recovered } = extract(text, config, { recover: true });
      if (recovered.warnings.length > 0) return;
      expect([extract(text, config), incomplete]).toEqual([recovered, []]);
    });
    assertProperty(property, 1000);
  });
});

test("recover keeps the text after a <!-- that is never closed", () => {
  const result = extract("<a>use <!-- here</a><b>2</b> <!-- bye", { a: "single", b: "single" }, { recover: true });
  expect(result).toMatchObject({ a: "use <!-- here", b: "2", untagged: "<!-- bye", incomplete: [] });
});
