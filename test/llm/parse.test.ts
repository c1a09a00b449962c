import { describe, expect, test } from "vitest";
import { applyFixes, findTags, highlight, parse, repair, stringify, textOf } from "../../bindings/llm/ready.ts";
import { read, withoutLocations } from "./support.ts";

const cases = (table) => test.each(table)("%j", (text, ...expected) => expect(read(text)).toEqual(expected));
const first = (text) => parse(text).ast.content[0];

describe("tags", () => {
  cases([
    ["  <A_b-2>x</A_b-2 >", { "A_b-2": ["x"] }],
    ["<Überblick>x</Überblick>", { Überblick: ["x"] }],
    ["<A>\n<B/>\n<C></C>\n</A>", { A: [{ B: [] }, { C: [] }] }],
    ["<A>\n<A>x</A>\n</A>", { A: [{ A: ["x"] }] }],
    ["<A>\n<B>x</B> tail</A>", { A: [{ B: ["x"] }, " tail"] }],
    ["<A>\n<B title=x>y</B>\n</A>", { A: [{ B: ["y"] }] }],
    ["< Role >\nx\n</ Role >\n< b >\n</ b >", { Role: ["x"] }, "< b >\n</ b >"],
  ]);

  test.each([
    [`<A title="a > b" x:y='"' z = "1\r\n2"/>`, { title: "a > b", "x:y": '"', z: "1\n2" }],
    ["<A title=Hello World id=2/>", { title: "Hello World", id: "2" }],
    ['<A title="Hello>\n<B title="x"/>\n</A>', { title: "Hello" }],
    ["<A title=“Hello”/>", { title: "Hello" }],
    ["<Example 1/>", { 1: "" }],
    ['<A __proto__="x"/>', { ["__proto__"]: "x" }],
  ])("attributes of %j", (text, attributes) => expect(first(text).attributes).toEqual(attributes));

  test("an empty title is left out", () => expect(first('<A title=""/>')).not.toHaveProperty("title"));
});

describe("names of several words", () => {
  cases([
    ["<Hard Limits>\nx\n</Hard Limits>", { "Hard Limits": ["x"] }],
    ["< Few  shot examples >x</ Few shot\texamples >", { "Few shot examples": ["x"] }],
    ["<Step 1: Do's & Don'ts>x</Step 1: Do's & Don'ts>", { "Step 1: Do's & Don'ts": ["x"] }],
    ["<A>\n<A b>\nx\n</A b>\n</A>\n<B>y</B>", { A: [{ "A b": ["x"] }] }, { B: ["y"] }],
    ["<A b>\nsee <A b>\n```\n<A b>\n```\n</A b>", { "A b": ["see <A b>\n", { code: "<A b>" }] }],
    ["<User's Q&A> x </User's Q&A>\n<Q&A/>", { "User's Q&A": [" x "] }, { "Q&A": [] }],
    ["<Example 1>x</Example>", { Example: ["x"] }, "UNQUOTED_ATTRIBUTE"],
    ["<A>\n<A 1>x</A>\n</A>", { A: [{ A: ["x"] }] }],
    ["say <A b>x</A b>", "say ", { error: "<A b>x</A b>" }, "MID_LINE_TAG"],
    ["x\n</A b>", "x", { error: "</A b>" }, "STRAY_END_TAG"],
  ]);

  test("may have attributes, and be empty", () => {
    const text = '<Hard Limits title="a > b"></Hard Limits>\n';
    expect(first(text)).toMatchObject({ tagName: "Hard Limits", title: "a > b" });
    expect(stringify(first(text))).toBe(text);
  });
});

describe("an end tag in mid-line", () => {
  cases([
    ["<A>\nEnd with </A> please.\n<B>x</B>\n</A>", { A: ["End with </A> please.\n", { B: ["x"] }] }],
    ["<A>\n<B>\nsay </A> now\n</B>\n</A>", { A: [{ B: ["say </A> now"] }] }],
    ["<A>\nx</A>\n<A>\ny\n</A>", { A: ["x"] }, { A: ["y"] }],
    ["<A>\nx</A>\n```\n</A>\n```", { A: ["x"] }, { code: "</A>" }],
    ["<A>\nx</A>\n<B>\n</A>\n</B>", { A: ["x"] }, { B: ["</A>"] }],
    ["<A>\nx</A>\n<A/>\n</A>", { A: ["x"] }, { A: [] }, { error: "</A>" }, "STRAY_END_TAG"],
    ["<A>x</A>\n</A>", { A: ["x"] }, { error: "</A>" }, "STRAY_END_TAG"],
    // Once <A> runs on to its later end tag, <B> lies inside it and may not run on past that.
    ["<A>\nx</A>\n<B>\ny</B>\n</A>\n</B>", { A: ["x</A>\n", { B: ["y"] }] }, { error: "</B>" }, "STRAY_END_TAG"],
    ["<A>\nx</A>\n<B>\ny</B>\n</B>\n</A>", { A: ["x"] }, { B: ["y</B>"] }, { error: "</A>" }, "STRAY_END_TAG"],
  ]);
});

describe("inside a tag, it is text", () => {
  test.each([
    "List<String> and 1 < 2 > 0",
    "<b>bold</b>",
    "<B>never closed",
    "</B> never opened",
    "see <B>this</B>",
    "close with `</A>` or `` `</A>` ``",
    "write <A>this</A> or <A>that</A>",
    "see <A> above",
    "<A> holds the task",
    "<A goes here>",
    "a lone ` backtick",
    "<!-- note --> <https://example.com> \0",
  ])("%j", (text) => {
    expect(read(`<A>\n${text}\n</A>`)).toEqual([{ A: [text] }]);
    expect(read(`<A>- ${text}</A>`)).toEqual([{ A: [`- ${text}`] }]);
  });
  cases([["<A>\n<B>\n<C>x</C>\n</A>", { A: ["<B>\n", { C: ["x"] }] }]]);
});

describe("indentation", () => {
  cases([
    ["<A>\n    x\n  y\n</A>", { A: ["  x\ny"] }],
    ["<A>\n\n  x\n\n  y\n\n</A>", { A: ["\nx\n\ny\n"] }],
    ["<A>\n\t\tx\n\t y\n</A>", { A: ["\tx\n y"] }],
    ["<A>first\n   second\n</A>", { A: ["first\nsecond"] }],
    ["<A>\n  x\n  <B>\ny\n</B>\n\n  z\n</A>", { A: ["x\n", { B: ["y"] }, "\nz"] }],
    ["<A>\n  x\n  ```\ny\n     z\n  ```\n</A>", { A: ["x\n", { code: "y\n     z" }] }],
  ]);
});

describe("fences", () => {
  cases([
    ["````\n```\n<B>x</B>\n```\n````", { code: "```\n<B>x</B>\n```" }],
    ["~~~\n```\n~~~~  \nx", { code: "```" }, "x"],
    ["<A>\n```\n</A>\n```\n</A>", { A: [{ code: "</A>" }] }],
    ["<A>\n```\n</A>\n<A>\n```\n</A>", { A: [{ code: "</A>\n<A>" }] }],
    ["<A>\n```\n</A>\n```\n", { A: [{ code: "</A>" }] }, "UNCLOSED_TAG"],
    ["<A>\n1. ```sh\n   ls\n   ```\n</A>", { A: ["1. ", { code: "ls" }] }],
    ["<A>```js\nx\n```</A>", { A: [{ code: "x" }] }],
    ["<A>\n```a``` b\n</A>", { A: ["```a``` b"] }],
  ]);

  describe("hold the fences inside the sections of a template", () => {
    test.each([
      "<B>\n```sh\nls\n```\n</B>\n<C>x</C>",
      "<b>\n```json\n<b>\n```\n```\nbare\n```\n</b>\n```sh\nls\n```",
      "<A>\n```sh\nls\n```\n</A>",
    ])("%j", (code) => {
      expect(read(`\`\`\`md\n${code}\n\`\`\`\n<D>y</D>`)).toEqual([{ code }, { D: ["y"] }]);
      expect(read(`<A>\n\`\`\`\n${code}\n\`\`\`\n</A>`)).toEqual([{ A: [{ code }] }]);
    });

    describe("but follow CommonMark where no section shows that they nest", () => {
      cases([
        ["```md\n```sh\nls\n```\nx\n```\ny\n```", { code: "```sh\nls" }, "x", { code: "y" }],
        ["```xml\n<B>\n```\nx\n```xml\n</B>\n```", { code: "<B>" }, "x", { code: "</B>" }],
        [
          "<A>\n```md\n<B>\n```sh\n```\n</B>\n</A>\n```\nx\n```",
          { A: [{ code: "<B>\n```sh" }, "</B>"] },
          { code: "x" },
        ],
      ]);
    });
  });

  describe("hold markers that are indented four columns deeper", () => {
    test.each([
      "1. Run:\n    ```\n    <B>x</B>\n    ```",
      'def f():\n\t"""\n\t```py\n\tf()\n\t```\n\t"""',
      "x\n    ````",
    ])("%j", (code) => {
      expect(read(`<A>\n\`\`\`md\n${code}\n\`\`\`\n</A>`)).toEqual([{ A: [{ code }] }]);
      expect(read(`- \`\`\`\n${code.replace(/^/gm, "    ")}\n  \`\`\``)).toHaveLength(2);
    });
    cases([
      ["```\nx\n   ```\ny\n```", { code: "x" }, "y", { code: "" }],
      ["```\nx\n    ```\ny", { code: "x" }, "y"],
      ["```\nx\n    ```\n```js\ny\n```", { code: "x" }, { code: "y" }],
      ["<A>\n```\nx\n    ```\n</A>\n<B>\n```\ny\n```\n</B>", { A: [{ code: "x" }] }, { B: [{ code: "y" }] }],
    ]);
  });

  describe("lose only the indentation that the marker and every line share", () => {
    cases([
      ["  ```make\n\tcc x\n  ```", { code: "\tcc x" }],
      ["    ```py\nif x:\n    y\n    ```", { code: "if x:\n    y" }],
      ["    ```\n  a\n\t\n      b\n    ```", { code: "a\n\t\n    b" }],
      ["\t```\n\t\ta\n\t```", { code: "\ta" }],
    ]);
  });

  describe("that are not closed end with their tag", () => {
    cases([
      ["```\n<A>x</A>\n", { code: "<A>x</A>" }],
      ["<A>\n```\nx\n</A>\n<B>y</B>", { A: [{ code: "x" }] }, { B: ["y"] }],
      ["<A>\n```\n<A>x</A>\n</A>", { A: [{ code: "<A>x</A>" }] }],
      ["<A>\n```js\nx\n</A>\n<A>\n```py\ny\n```\n</A>", { A: [{ code: "x" }] }, { A: [{ code: "y" }] }],
      ["<A>\n```js\nx\n</A>\n<B>\n```\ny\n```\n</B>", { A: [{ code: "x" }] }, { B: [{ code: "y" }] }],
    ]);
  });

  test("the rest of the opening line is kept", () => {
    expect(first('```js title="<b>" \n```')).toMatchObject({ language: "js", meta: 'title="<b>"', content: "" });
  });
});

describe("the top level", () => {
  cases([
    [""],
    ["\n  one\n\ntwo\n\n<A/>\n\n", "  one\n\ntwo", { A: [] }],
    ["a List<String>, `</A>` and <b>\n<Your name here>", "a List<String>, `</A>` and <b>\n<Your name here>"],
    ["---\nuse: <example>x</example>\n---\n<A/>", "---\nuse: <example>x</example>\n---", { A: [] }],
    ["---\nNote: a rule\n<A/>\n---", "---\nNote: a rule", { A: [] }, "---"],
    ["<Z>ok</Z>\n<A>x</B>\n", { Z: ["ok"] }, { A: ["x</B>"] }, "UNCLOSED_TAG"],
    ["<A>\n<B>x</B>\n<C>", { A: [{ B: ["x"] }, "<C>"] }, "UNCLOSED_TAG"],
    ["<A/>\n</B>\n<C/>", { A: [] }, { error: "</B>" }, { C: [] }, "STRAY_END_TAG"],
    ["<doc>\n<A>x</A>\n</doc>", { error: "<doc>" }, { A: ["x"] }, "</doc>", "LOWERCASE_TAG"],
  ]);

  test.each([
    ["<user>Hi</user>", "<User>Hi</User>"],
    ["<user>a</user>\n<user>b</user>\nAsk the <users>.", "<User>a</User>\n<User>b</User>\nAsk the <users>."],
    ["say <User>\nHi\n</User>", "say \n<User>\nHi\n</User>"],
    ["<A>x</A><B>y</B>", "<A>x</A>\n<B>y</B>"],
    ["<A>\rx\r", "<A>\rx\r</A>\r"],
    ["<A>\n  <B>x</B>", "<A>\n  <B>x</B>\n</A>"],
    ["<A title=Hi there>\r\nx\r\n", '<A title="Hi there">\r\nx\r\n</A>\r\n'],
    ["<A>\n```\nx", "<A>\n```\nx\n</A>"],
    ["<A>x</A>\n</A>", "<A>x</A>\n"],
  ])("fixes %j", (text, fixed) => {
    expect(applyFixes(text, parse(text).errors)).toBe(fixed);
    expect(parse(fixed).errors).toEqual([]);
  });

  test.each([
    "Use the <b>bold</b> text",
    "<br>\n<A>x</A>",
    "<details>\nx\n</details>",
    "<name>Ann</name> is an example",
    "Reply with <Answer>42</Answer>",
    "Reply with <Verdict>no</Verdict><Why>text</Why>",
    '<Chart data={["a"]} />',
    "<task>\nx\n</Task>",
    "<Task>\nx\n</Tsak>\nmore",
    "<A>\nx\n<B>y</B>",
    "<T> is a type",
    "<A>x</A>\nmore\n</A>",
    "<rules>\nx\n</rules>\nFollow <rules>.",
    "<rules>\nx\n</rules>\nEnd with `</rules>`.",
    "<rules>\nSee &lt;rules&gt;.\n</rules>",
    "<step>\n<step>x</step>\n</step>",
    "<step>x</step>\n<Plan>\n<step>y</step>\n</Plan>",
  ])("offers no fix for %j", (text) => {
    const { errors } = parse(text);
    expect(errors).not.toEqual([]);
    expect(errors.filter(({ fix }) => fix)).toEqual([]);
  });
});

describe("limits", () => {
  const nested = (depth) => `${"<A>\n".repeat(depth)}x\n${"</A>\n".repeat(depth)}`;

  test("tags past maxDepth stay text, with one error", () => {
    expect(read(nested(3), { maxDepth: 1 })).toEqual([{ A: ["<A>\n<A>\nx\n</A>\n</A>"] }, "TOO_DEEP"]);
    expect(parse(nested(1000)).errors).toEqual([]);
    expect(() => JSON.stringify(parse(nested(2000)))).not.toThrow();
  });

  test("an input past maxLength is one Error node", () => {
    expect(read("<A>x</A>", { maxLength: 7 })).toEqual([{ error: "<A>x</A>" }, "TOO_LONG"]);
    const text = "a\r\nb\rc\nde";
    expect(parse(text, { maxLength: 1 }).ast.location).toEqual(parse(text).ast.location);
  });

  test("wrong arguments throw", () => {
    expect(() => parse(undefined)).toThrow("input must be a string");
    expect(() => parse("", "a.llm")).toThrow("options must be an object");
    expect(() => parse("", { maxDepth: -1 })).toThrow("maxDepth must be");
    for (const use of [stringify, textOf, findTags]) expect(() => use(parse(""))).toThrow("Expected a node");
  });
});

describe("working with the tree", () => {
  const { ast } = parse("<A>\n  - run\n    ```sh\n    ls\n    ```\n  <B>\n    <B>x</B>\n  </B>\n</A>");

  test("textOf keeps the markup inside a node", () => {
    expect(textOf(ast.content[0])).toBe("- run\n  ```sh\n  ls\n  ```\n<B>\n<B>x</B>\n</B>");
    expect(textOf(ast.content[0].content[1])).toBe("ls");
  });

  test("findTags looks below the node it is given", () => {
    const [outer, inner] = findTags(ast, "B");
    expect(findTags(outer, "B")).toEqual([inner]);
    expect(findTags(ast, "b")).toEqual([]);
  });

  test("stringify writes the title that was edited", () => {
    const edited = (edit) => {
      const tag = first('<A title="old"/>');
      edit(tag);
      return stringify(tag);
    };
    expect(edited((tag) => (tag.title = "new"))).toBe('<A title="new"/>\n');
    expect(edited((tag) => (tag.attributes.title = "new"))).toBe('<A title="new"/>\n');
    expect(edited((tag) => delete tag.attributes.title)).toBe("<A/>\n");
    expect(edited((tag) => (tag.attributes = { title: "new" }))).toBe('<A title="new"/>\n');
    expect(edited((tag) => delete tag.title)).toBe("<A/>\n");
    expect(() => edited((tag) => Object.assign(tag, { title: "a", attributes: { title: "b" } }))).toThrow("differ");
  });

  test.each([structuredClone, withoutLocations])("stringify writes a title that was edited in a copy", (copy) => {
    const tag = copy(first('<A title="old" id="1"/>'));
    expect(stringify({ ...tag, title: "new" })).toBe('<A title="new" id="1"/>\n');
    expect(stringify({ ...tag, title: "" })).toBe('<A title="" id="1"/>\n');
    expect(stringify({ ...tag, title: undefined, attributes: { title: "new" } })).toBe('<A title="new"/>\n');
  });

  test("stringify writes a copy of a tag whose value cannot be quoted", () => {
    const tag = structuredClone(first(`<A title=it's "x" y/>`));
    expect(first(stringify(tag)).title).toBe(`it's "x" y`);
  });

  test.each([`"it's"`, "a\n<B>"])("stringify refuses the value %j", (title) => {
    expect(() => stringify({ ...first("<A/>"), title })).toThrow(/title of <A> cannot be quoted/);
  });

  test("stringify needs no locations", () => {
    const tag = withoutLocations(first("<A>x</A>"));
    tag.title = 'say "hi"';
    tag.content.push({ type: "CodeFence", content: "```" });
    expect(stringify(tag)).toBe(`<A title='say "hi"'>\nx\n\`\`\`\`\n\`\`\`\n\`\`\`\`\n</A>\n`);
  });
});

describe("the common result", () => {
  const text = "<A b=c>\nx\n";

  test("lists the errors as diagnostics", () => {
    const { ok, errors, diagnostics } = parse(text);
    expect([ok, errors.length, parse("<A/>").ok]).toEqual([false, 2, true]);
    expect(diagnostics).toEqual(
      errors.map(({ location, ...rest }) => ({ ...rest, severity: "error", span: location })),
    );
    expect(repair(text)).toEqual({ text: '<A b="c">\nx\n</A>\n', diagnostics, remaining: [] });
  });

  test.each([{}, { maxLength: 1, filename: "a.llm" }])("survives structuredClone with %j", (options) => {
    expect(structuredClone(parse(text, options))).toEqual(parse(text, options));
  });

  test("quotes only the start of a long name, and never half a character", () => {
    const [{ message }] = parse(`<A${"𐐀".repeat(500)}>`).diagnostics;
    expect([message.length < 150, message.isWellFormed()]).toEqual([true, true]);
  });
});

test("highlight colours tags, but not inside a fence", () => {
  const text = '<A id="1">List<B>\n```xml\n<C/>\n```\n</A>';
  expect(highlight(text).map(({ start, end, capture }) => `${text.slice(start, end)} ${capture}`)).toEqual([
    "<A tag",
    "id attribute",
    "= operator",
    '"1" string',
    "> tag",
    "``` punctuation.delimiter",
    "xml label",
    "<C/> markup.raw.block",
    "``` punctuation.delimiter",
    "</A> tag",
  ]);
});
