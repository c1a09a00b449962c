// A reply is prose and code with a few tags in it. What merely looks like markup must stay text.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyFixes, extract, XMLFormatError } from "../../bindings/extract/index.ts";
import { assertProperty } from "../support/property.ts";

const ANSWER = { answer: "single" };
const FILES = { file: "list" };
const RECOVER = { recover: true };
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe("an unconfigured tag that is never closed is text, with a warning", () => {
  test.each([
    ["<answer>Promise<void></answer>", "Promise<void>", ""],
    ["<answer>one<br>two</answer>", "one<br>two", ""],
    ["<answer>9</answer> since x<y", "9", "since x<y"],
    ["<answer>9</answer> since x<a", "9", "since x<a"],
    ["Use List<T> here. <answer>9</answer> Bye", "9", "Use List<T> here.  Bye"],
    ['<answer>if a<b c="d</answer>', 'if a<b c="d', ""],
  ])("%j", (text, answer, untagged) => {
    for (const options of [{}, RECOVER]) {
      const result = extract(text, ANSWER, options);
      expect(result).toMatchObject({ answer, untagged, ok: true });
      expect(codes(result)).toEqual(["READ_AS_TEXT"]);
    }
    expect(() => extract(text, ANSWER, { strict: true })).toThrow("Strict mode error");
  });

  test("also beside a closed one of its name", () => {
    expect(extract("<answer><p>a<p>b<br></p></answer>", ANSWER).answer).toBe("<p>a<p>b<br></p>");
  });

  test("and so is a configured one that a complete value mentions", () => {
    const result = extract("<think>In <answer> tags.</think><answer>9</answer>", { think: "single", ...ANSWER });
    expect(result).toMatchObject({ think: "In <answer> tags.", answer: "9" });
  });

  test.each(["<answer><b></answer></b>", "<answer>9</answer><ans", "<answer>List<T>", "<answer><b>x</c></answer>"])(
    "but %j still throws",
    (text) => expect(() => extract(text, ANSWER)).toThrow(XMLFormatError),
  );
});

describe("comments, CDATA and instructions", () => {
  test.each([
    "Use `<!-- x -->`",
    "Use `<![CDATA[x]]>`",
    "Open with `<!--` and close with `-->`",
    "Open with `<![CDATA[`",
    "```html\n<!-- x -->\n```",
  ])("stay in the code of %j", (answer) => {
    expect(extract(`<answer>${answer}</answer>`, ANSWER)).toMatchObject({ answer, warnings: [] });
  });

  test("are markup in a reply that is one fence", () => {
    expect(extract("```xml\n<answer>1<!-- c --><![CDATA[<]]></answer>\n```", ANSWER).answer).toBe("1<");
  });

  test.each([
    ['s="<!--"', 't="-->"'],
    ["<!-- a <!-- b", "c -->"],
    ["<?php echo '</b>'", "d ?>"],
    ["<?php echo '<file>'", "d"],
  ])("are not read from the file %j into the next", (first, second) => {
    const text = `<file path="a">${first}</file><file path="b">${second}</file>`;
    expect(extract(text, FILES)).toMatchObject({ file: [first, second], warnings: [] });
  });

  test("may hold an end tag that the element does not need", () => {
    expect(extract("<answer>1<!-- </answer> -->2</answer>", ANSWER).answer).toBe("12");
  });

  test.each([
    "Start with <!DOCTYPE html> please.",
    "Start with <!DOCTYPE and it's done.",
    "Start with <?p and go on.",
    "Start with <?php echo 1 ?> please.",
    'Start with <?xml version="1.0"?> please.',
  ])("lose nothing at the top level in %j", (prose) => {
    const result = extract(`${prose}<answer>9</answer> Bye ?>`, ANSWER);
    expect(result).toMatchObject({ answer: "9", untagged: `${prose} Bye ?>`, ok: true });
  });
});

describe("an element in a code span", () => {
  test("is prose if the tag also stands outside one", () => {
    for (const options of [{}, RECOVER]) {
      const result = extract("<answer>9</answer> I wrote `<answer>X</answer>`.", ANSWER, options);
      expect(result).toMatchObject({ answer: "9", untagged: "I wrote `<answer>X</answer>`.", ok: true });
    }
    expect(extract("Begin `<answer>So` then <answer>9</answer>", ANSWER).answer).toBe("9");
    expect(extract("Use `<b>x</b>` <answer>9</answer>", ANSWER).untagged).toBe("Use `<b>x</b>`");
  });

  test("is taken if there is no other", () => {
    expect(extract("It is `<answer>9</answer>`", ANSWER).answer).toBe("9");
  });

  test.each([
    ["<file>a`</file><file>b</file><file>`c</file>", ["a`", "b", "`c"]],
    ["it`s <file>a</file><file>b`c</file><file>d</file>", ["a", "b`c", "d"]],
  ])("is not made by the lone backticks in %j", (text, file) => expect(extract(text, FILES).file).toEqual(file));
});

describe("recover", () => {
  test("prefers a cut-off answer to a draft in the reasoning", () => {
    const result = extract("<think>Like <answer>N</answer>.</think><answer>42", ANSWER, RECOVER);
    expect(result).toMatchObject({ answer: "42", incomplete: ["answer"], ok: false });
    expect(extract("<think><file>N</file></think><file>a</file>", FILES, RECOVER).file).toEqual(["a"]);
  });

  test("does not end a value at the misspelt end tag of a child", () => {
    expect(extract("<answer><b>x</c>", ANSWER, RECOVER).incomplete).toEqual(["answer"]);
  });

  test("prefers an answer outside a fence", () => {
    expect(extract("<answer>9</answer>\n```\n<answer>X</answer>\n```", ANSWER, RECOVER).answer).toBe("9");
  });

  test("says what became of an end tag that closes nothing", () => {
    expect(extract("<tool>{}</parameter></tool> so</b>", { tool: "single" }, RECOVER)).toMatchObject({
      tool: "{}</parameter>",
      untagged: "so",
      warnings: [expect.stringMatching(/<\/parameter>.* kept/), expect.stringMatching(/<\/b>.* skipped/)],
    });
  });
});

describe("a raw tag", () => {
  const RAW = { rawTags: ["file"] };
  const read = (text, options) => {
    const result = extract(text, { ...FILES, answer: { type: "single", optional: true } }, { ...RAW, ...options });
    return [result.file, ...codes(result).filter((code) => code !== "ONE_ITEM_LIST")];
  };

  test.each([
    "<qrc><file>x</file></qrc>",
    "<qrc><file>x</file><file>y</file></qrc>",
    "<file><file>x</file></file>",
    "print('</file>')",
    "print('</file>', a<b, '</file>')",
  ])("holds all of %j, with a warning at each end tag that is text", (file) => {
    const warnings = file.match(/<\/file>/g).map(() => "READ_AS_TEXT");
    for (const options of [{}, RECOVER]) {
      expect(read(`<file>a</file><file path="b">\n${file}\n</file><file>c</file>`, options)).toEqual([
        ["a", file, "c"],
        ...warnings,
      ]);
    }
  });

  test.each([
    ['<file path="a">one\n<file path="b">two</file>', 'one\n<file path="b">two'],
    ["<file>one</flie><file>two</file>", "one</flie><file>two"],
  ])("warns that %j may be two", (text, file) => expect(read(text)).toEqual([[file], "READ_AS_TEXT"]));

  test("does not warn of a start tag in quotes", () => {
    expect(read("<file>print('<file>')</file>")).toEqual([["print('<file>')"]]);
  });

  test("does not run on to a doubled end tag, or over another value", () => {
    expect(read("<file>a</file>\n</file>", RECOVER)).toEqual([["a"], "MISMATCHED_TAG"]);
    expect(read("<file>a</file><answer>9</answer></file>", RECOVER)).toEqual([["a"], "MISMATCHED_TAG"]);
  });

  test("with a wrong end tag is an error", () => {
    expect(() => read("<file>a</flie><answer>9</answer>")).toThrow(XMLFormatError);
  });

  test.each([
    ["<![CDATA[a<b]]>", "a<b"],
    ["\n<![CDATA[a]]]]><![CDATA[>b]]>\n", "a]]>b"],
    ["<![CDATA[a]]> <![CDATA[b]]>", "<![CDATA[a]]> <![CDATA[b]]>"],
  ])("loses CDATA markers only around its whole value: %j", (source, file) => {
    expect(read(`<file>${source}</file>`)).toEqual([[file]]);
    expect(read(`<file>${source}</file>`, { trim: false })).toEqual([[source]]);
  });
});

describe("the common result", () => {
  test("locates each fault, in source order", () => {
    const text = "<note/>\n<answer>1</answer><answer>2";
    const result = extract(text, { ...ANSWER, why: "single" }, RECOVER);
    const rows = result.diagnostics.map(({ code, severity, span }) => [
      code,
      severity,
      span.start.line,
      span.start.column,
    ]);
    expect(rows).toEqual([
      ["UNCONFIGURED_TAG", "warning", 1, 1],
      ["MISSING_TAG", "error", 1, 1],
      ["UNCLOSED_TAG", "error", 2, 19],
      ["REPEATED_TAG", "error", 2, 19],
    ]);
    expect(applyFixes(text, result.diagnostics)).toBe(`${text}</answer>`);
    expect(structuredClone(result)).toEqual(result);
  });

  test("has no fix that would put one value inside another", () => {
    expect(extract("<file>a<file>b", FILES, RECOVER).diagnostics.filter(({ fix }) => fix)).toEqual([]);
  });

  test("leaves ok and diagnostics to tags of those names", () => {
    const config = { ok: "single", diagnostics: { type: "list", optional: true } };
    expect(extract("<ok>no</ok>", config)).toMatchObject({ ok: "no", diagnostics: undefined });
  });

  test("maxTags refuses a text by name", () => {
    expect(extract("<file/><file/>", FILES, { maxTags: 2 }).file).toEqual(["", ""]);
    expect(() => extract("<file/><file/>", FILES, { maxTags: 1 })).toThrow("Raise maxTags");
    const result = extract("<file/><file/>", FILES, { maxTags: 1, recover: true });
    expect([result.ok, result.file, result.untagged, codes(result)]).toEqual([
      false,
      undefined,
      "<file/><file/>",
      ["TOO_MANY_TAGS"],
    ]);
  });

  const pieces = [
    "<a>",
    "</a>",
    "<b>",
    "</b>",
    "<c>",
    "</c>",
    "<b/>",
    "<",
    "</",
    "<!--",
    "-->",
    "<?p ",
    "?>",
    "`",
    "x",
    "\n",
  ];
  const texts = fc.array(fc.constantFrom(...pieces, "<𐐀", "\ud800"), { maxLength: 12 }).map((parts) => parts.join(""));
  const configs = fc.constantFrom({ a: "list" }, { a: { type: "single", children: { b: "list" } }, b: "single" });

  test("fixes add no error, and messages are well-formed", () => {
    const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error").length;
    const property = fc.property(texts, configs, (text, config) => {
      const result = extract(text, config, RECOVER);
      const fixed = applyFixes(text, result.diagnostics);
      if (result.ok) expect(fixed).toBe(text);
      expect(errorsOf(extract(fixed, config, RECOVER))).toBeLessThanOrEqual(errorsOf(result));
      expect(result.warnings.filter((message) => !message.isWellFormed())).toEqual([]);
    });
    assertProperty(property, 1000);
  });
});
