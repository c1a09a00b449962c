import { describe, expect, test } from "vitest";
import { z } from "zod";
import { extractObject, extractObjectStream, formatInstructions, toTags } from "../../bindings/extract/index.ts";
import { array, codesOf, collect, number, object, readObject, string } from "./support.ts";

const Answer = object({ answer: string });
const Thought = object({ think: string, answer: string });
const Code = object({ code: string });
const Files = object({ file: array(object({ path: string, text: string })) });
const Person = object({ name: string });
const one = (schema) => object({ a: schema });

describe("only the schema's tags are markup", () => {
  const markup = "Use List<T>, <br>, a<b and c>d, </div> and <!-- x -->";
  test.each([
    [`<answer>${markup}</answer>`, Answer, { answer: markup }, []],
    [
      "<think>It goes in <answer> tags.</think><answer>9</answer>",
      Thought,
      { think: "It goes in <answer> tags.", answer: "9" },
      [],
    ],
    ["I will use the <answer> tag.\n<answer>9</answer>", Answer, { answer: "9" }, []],
    ["Use <answer> and </answer> tags.\n<answer>9</answer>", Answer, { answer: "9" }, []],
    ["<answer>9</answer> I used <answer></answer> tags.", Answer, { answer: "9" }, []],
    ["It is <answer> yes </answer> of course.", Answer, { answer: "yes" }, []],
    [
      "<steps>Two: <step>a</step><step>b</step></steps>",
      object({ steps: array(string) }),
      { steps: ["a", "b"] },
      ["IGNORED_TEXT"],
    ],
    ["<steps><step1>a</step1><step2>b</step2></steps>", object({ steps: array(string) }), { steps: ["a", "b"] }, []],
    ["<answer>Use the <answer> tag</answer>", Answer, { answer: "Use the <answer> tag" }, []],
    ["<answer>Return Promise<Answer></answer>", Answer, { answer: "Return Promise<Answer>" }, []],
    ["<answer>7</answer> No: <answer>9</answer>", Answer, { answer: "9" }, ["REPEATED_TAG"]],
    ["<answer>9</answer> I wrote `<answer>X</answer>`.", Answer, { answer: "9" }, []],
    ["It`s <answer>`9`</answer>", Answer, { answer: "`9`" }, []],
    ["<answer>9</answer>\n```xml\n<answer>X</answer>\n```", Answer, { answer: "9" }, []],
    ["```\n<answer>\n```\n<answer>9</answer>", Answer, { answer: "9" }, []],
    ["```xml\n<answer>9</answer>\n```", Answer, { answer: "9" }, []],
    ["<code>\nprint('</code>')\n</code>", Code, { code: "print('</code>')" }, []],
    ["<code>a </code> b</code>", Code, { code: "a </code> b" }, ["READ_AS_TEXT"]],
    ["<code>a</code></code>", Code, { code: "a" }, ["UNOPENED_TAG"]],
    ["<think>Six sevens.\n<answer>42</answer>", Thought, { think: "Six sevens.", answer: "42" }, ["UNCLOSED_TAG"]],
    ["<think>hm</thinking>Yes<answer>9</answer>", Thought, { think: "hm", answer: "9" }, ["MISMATCHED_TAG"]],
    ["<answer>9</anwser>", Answer, { answer: "9" }, ["MISMATCHED_TAG"]],
    ["Plan.</think><answer>9</answer>", Thought, { think: "Plan.", answer: "9" }, ["UNOPENED_TAG"]],
    ["Say <answer>N</answer>.</think><answer>9</answer>", Answer, { answer: "9" }, []],
    ["Paris</answer>", Answer, { answer: "Paris" }, ["UNOPENED_TAG"]],
    [
      '<file path="a">one\n<file path="b">two</file>',
      Files,
      {
        file: [
          { path: "a", text: "one" },
          { path: "b", text: "two" },
        ],
      },
      ["UNCLOSED_TAG"],
    ],
    [
      '<file path="a"><qrc><file>x</file></qrc></file>',
      Files,
      { file: [{ path: "a", text: "<qrc><file>x</file></qrc>" }] },
      [],
    ],
    [
      '<file path="a">s="<!--"</file><file path="b">t="-->"</file>',
      Files,
      {
        file: [
          { path: "a", text: 's="<!--"' },
          { path: "b", text: 't="-->"' },
        ],
      },
      [],
    ],
    [
      '<file path="a"><svg><path d="M0"/><text>t</text></svg></file>',
      Files,
      { file: [{ path: "a", text: '<svg><path d="M0"/><text>t</text></svg>' }] },
      [],
    ],
    [
      '<file path="a">{"path": 1}</file><file path="b"/>',
      Files,
      {
        file: [
          { path: "a", text: '{"path": 1}' },
          { path: "b", text: "" },
        ],
      },
      [],
    ],
    [
      "<buyer><name>A</name></buyer><seller><name>B</name></seller>",
      object({ buyer: Person, seller: Person }),
      { buyer: { name: "A" }, seller: { name: "B" } },
      [],
    ],
    [
      "<buyer><name>A</buyer><seller><name>B</name></seller>",
      object({ buyer: Person, seller: Person }),
      { buyer: { name: "A" }, seller: { name: "B" } },
      ["UNCLOSED_TAG"],
    ],
  ])("%j", async (text, schema, value, codes) => {
    const result = await readObject(text, schema);
    expect({ value: result.value, codes: codesOf(result) }).toEqual({ value, codes });
  });

  test.each(["think", "thinking", "reasoning"])("a closed %s block is prose", async (name) => {
    const text = `<${name}>Like <answer>N</answer>.</${name}>It is 42.`;
    expect(await readObject(text, Answer)).toMatchObject({ ok: false, partial: {}, prose: text, incomplete: false });
    for await (const { partial } of extractObjectStream([...text], Answer)) expect(partial).toEqual({});
  });

  test("prose is the text outside the tags", async () => {
    expect((await readObject("<think>hm</thinking>Yes<answer>9</answer>", Thought)).prose).toBe("Yes");
    expect((await readObject("A List<T>. <answer>9</answer> <!-- Bye", Answer)).prose).toBe("A List<T>.  <!-- Bye");
  });

  test.each([
    ["<answer>San Fra", Answer, { answer: "San Fra" }],
    ["<answer>9</ans", Answer, { answer: "9" }],
    ["<answer>9</answer><answ", Answer, { answer: "9" }],
    ["<answer>Use </div>", Answer, { answer: "Use </div>" }],
    ["<think>Still thinking", Answer, {}],
    ["<code>print('</code>", Code, { code: "print('</code>" }],
    ['<file path="a"><qrc><file>x</file>', Files, { file: [{ path: "a", text: "<qrc><file>x</file>" }] }],
    ["<a>12", one(number), {}],
    ['<a>["x", "y', one(array(string)), { a: ["x", "y"] }],
  ])("%j is cut off", async (text, schema, partial) => {
    const result = await readObject(text, schema);
    expect(result).toEqual({
      ok: false,
      incomplete: true,
      partial,
      prose: expect.any(String),
      diagnostics: [expect.objectContaining({ code: "CUT_OFF" })],
    });
  });
});

describe("from tags to values", () => {
  const Point = object({ x: number, y: number });
  const kind = (name, value) => object({ type: { const: name }, value });
  test.each([
    ["<File-Path>a</File-Path>", object({ file_path: string }), { file_path: "a" }],
    ["<a X=\"1\" y='2'/>", one(Point), { a: { x: 1, y: 2 } }],
    ["<reply><a><at><x>1</x><y>2</y></at></a></reply>", one(Point), { a: { x: 1, y: 2 } }],
    ["<a><name>A</name><pet><name>B</name></pet></a>", one(Person), { a: { name: "A" } }],
    ["<a>Nice<line>3</line></a>", one(object({ content: string, line: number })), { a: { content: "Nice", line: 3 } }],
    ["<a>x <b>y</b> z</a>", one(object({ text: string, "b?": string })), { a: { text: "x <b>y</b> z" } }],
    ["<a><b>1</b>\nBody\n</a>", one(object({ text: string, b: number })), { a: { b: 1, text: "Body" } }],
    ["<a>1</a><a>2</a>", one(array(number)), { a: [1, 2] }],
    ["<a><item>1</item><li>2</li></a>", one(array(number)), { a: [1, 2] }],
    ["<cities><city>A</city></cities>", object({ cities: array(string) }), { cities: ["A"] }],
    ["<city>A</city><city>B</city>", object({ cities: array(string) }), { cities: ["A", "B"] }],
    ["<a><div>x</div></a><a>[1] Smith</a>", one(array(string)), { a: ["<div>x</div>", "[1] Smith"] }],
    ["<a><item>1</item><item>2</item></a><a>[3]</a>", one(array(array(number))), { a: [[1, 2], [3]] }],
    ["<a>[1, 2,]</a>", one(array(number)), { a: [1, 2] }],
    ['<a>["</a>"]</a>', one(array(string)), { a: ["</a>"] }],
    ['<a>\n```json\n{"x": 1, "y": 2}\n```\n</a>', one(Point), { a: { x: 1, y: 2 } }],
    ["<a>{'on': True, 'off': None}</a>", one({ type: "object" }), { a: { on: true, off: null } }],
    ['{"a": 1}', one(number), { a: 1 }],
    ["<a> -1.5E3 </a>", one(number), { a: -1500 }],
    ["<a>TRUE</a>", one({ type: "boolean" }), { a: true }],
    ["<a>Null</a>", one({ type: ["number", "null"] }), { a: null }],
    ["<a>In Progress</a>", one({ enum: ["done", "in_progress"] }), { a: "in_progress" }],
    ["<a>2020</a>", one({}), { a: "2020" }],
    ["<a>02134</a>", one(string), { a: "02134" }],
    ["<a>02134</a>", one({ type: ["number", "string"] }), { a: "02134" }],
    [
      "<a><type>s</type><value>1</value></a>",
      one({ anyOf: [kind("n", number), kind("s", string)] }),
      { a: { type: "s", value: "1" } },
    ],
    ["<a>\n  one  \n</a>", one(string), { a: "one" }],
    ["<a>\n  one\n    two\n\n  </a>", one(string), { a: "  one\n    two\n" }],
    ["<a>\r\none\r\ntwo\r\n</a>", one(string), { a: "one\r\ntwo" }],
    ["<a> <![CDATA[ </a> ]]> </a>", one(string), { a: " </a> " }],
    ["<a>x <![CDATA[y]]> &lt;</a>", one(string), { a: "x <![CDATA[y]]> &lt;" }],
  ])("%j", async (text, schema, value) => {
    expect((await readObject(text, schema)).value).toEqual(value);
  });

  test.each([
    [{ trim: false }, "<a> one </a>", " one "],
    [{ decodeEntities: true }, "<a>&lt;b&gt; &amp;amp; &#65;</a>", "<b> &amp; A"],
    [{ unfence: true }, "<a>\n```js\nlet a;\n```\n</a>", "let a;"],
    [{ unfence: true }, "<a>```\na\n```\nor\n```\nb\n```</a>", "```\na\n```\nor\n```\nb\n```"],
    [{ startsInside: "a" }, "one</a>", "one"],
    [{ startsInside: "a" }, "\n<a>one</a>", "one"],
  ])("with %j, %j", async (options, text, a) => {
    expect(await readObject(text, one(string), options)).toMatchObject({ value: { a }, diagnostics: [] });
  });

  test.each([
    ["<a>12345678901234567890</a>", number],
    ["<a>1,000</a>", number],
    ["<a>yes</a>", { type: "boolean" }],
    ['<a>["x", "y"</a>', array(string)],
    ["<a>Bob</a>", object({ "name?": string })],
  ])("%j is not guessed at", async (text, schema) => {
    expect(codesOf(await readObject(text, one(schema)))).toEqual(["INVALID_VALUE"]);
  });

  test("a required list with no tag is empty, unless the reply has no tags at all", async () => {
    const schema = object({ answer: string, steps: array(string) });
    const result = await readObject("<answer>9</answer>", schema);
    expect([result.value, codesOf(result)]).toEqual([{ answer: "9", steps: [] }, ["ASSUMED_VALUE"]]);
    expect((await readObject("I cannot help.", one(array(string)))).ok).toBe(false);
  });

  test("__proto__ is a key like any other", async () => {
    const schema = one({ type: "object" });
    for (const text of ["<a><__proto__>x</__proto__></a>", '<a>{"__proto__": "x"}</a>']) {
      expect(Object.entries((await readObject(text, schema)).value.a)).toEqual([["__proto__", "x"]]);
    }
  });
});

describe("schemas and diagnostics", () => {
  test("a diagnostic has a place, a path and a message for the model", () => {
    const schema = object({ item: array(object({ size: number, name: string })) });
    const text = "<item><size>1</size><name>a</name></item>\n<item><size>big</size></item>";
    const { diagnostics } = extractObject(text, schema);
    expect(
      diagnostics.map(({ span, path, message }) => [
        text.slice(span.start.offset, span.end.offset),
        span.start.line,
        path,
        message,
      ]),
    ).toEqual([
      ["<item><size>big</size></item>", 2, ["item", 1, "name"], "In item[1], <name> is missing. Add it."],
      [
        "<size>big</size>",
        2,
        ["item", 1, "size"],
        'The value of item[1].size is wrong. Expected a number, but got "big".',
      ],
    ]);
  });

  test("a Standard Schema has the last word", () => {
    const schema = z.object({
      a: z.string().transform((text) => text.length),
      b: z.number().default(7),
      c: z.string().refine((text) => text !== "no"),
    });
    expect(extractObject("<a>four</a><c>yes</c>", schema)).toMatchObject({
      value: { a: 4, b: 7 },
      partial: { a: "four" },
    });
    expect(extractObject("<a>four</a><c>no</c>", schema).diagnostics).toMatchObject([{ path: ["c"] }]);
  });

  test.each([
    [undefined],
    [{ answer: "single" }],
    [string],
    [one({ type: "text" })],
    [one({ $ref: "#/none" })],
    [z.string()],
  ])("a schema that cannot be used throws, %#", (schema) => {
    expect(() => extractObject("", schema)).toThrow(TypeError);
    expect(() => extractObjectStream([], schema)).toThrow(TypeError);
  });

  test("deep nesting is refused, in tags and in JSON", () => {
    const tree = object({ "a?": { $ref: "#" } });
    expect(extractObject("<a>".repeat(128) + "</a>".repeat(128), tree).ok).toBe(true);
    for (const text of ["<a>".repeat(20_000), `<a>${'{"a":'.repeat(20_000)}</a>`]) {
      expect(codesOf(extractObject(text, tree))).toEqual(["TOO_DEEP"]);
    }
  });

  test("a reply that needs more than maxMemory is refused, and diagnostics stop at 1,000", async () => {
    const text = "<a>x</a>".repeat(5000);
    const { diagnostics } = await readObject(text, one(string), { maxMemory: 1 });
    expect(diagnostics).toMatchObject([{ code: "TOO_LARGE", message: expect.stringContaining("maxMemory") }]);
    const many = extractObject(text, one(number));
    expect(many.diagnostics).toHaveLength(1000);
    expect(codesOf(many)).toContain("INVALID_VALUE");
  });
});

describe("a stream", () => {
  const partials = async (chunks, schema, options?) =>
    (await collect(extractObjectStream(chunks, schema, options))).map(({ partial }) => partial.a);

  test("shows text as soon as it cannot be one of the tags, and never half of one", async () => {
    expect(await partials(["<a>x <", "b", " </", "a", "b></", "a>"], one(string))).toEqual([
      "x",
      "x <b",
      "x <b </ab>",
      "x <b </ab>",
    ]);
  });

  test("shows numbers and enums when they are whole", async () => {
    expect(await partials([..."<a>120</a>"], one(number))).toEqual([120, 120]);
    expect(await partials([..."<a>none</a>"], one({ enum: ["no", "none"] }))).toEqual(["none", "none"]);
  });

  test("shows neither half an entity nor a fence that will be removed", async () => {
    expect(await partials([..."<a>&lt;b</a>"], one(string), { decodeEntities: true })).toEqual(["", "<", "<b", "<b"]);
    expect(await partials([..."<a>```js\nab\n```</a>"], one(string), { unfence: true })).toEqual(["", "a", "ab", "ab"]);
  });

  test("takes bytes that are cut inside a character", async () => {
    const bytes = [...new TextEncoder().encode("<a>é😀</a>")].map((byte) => Uint8Array.of(byte));
    expect(await partials(ReadableStream.from(bytes), one(string))).toEqual(["", "é", "é😀", "é😀"]);
  });

  test("passes on the error of its source", async () => {
    async function* failing() {
      yield "<a>x";
      throw new Error("Connection lost");
    }
    await expect(partials(failing(), one(string))).rejects.toThrow("Connection lost");
  });
});

describe("asking for a reply", () => {
  const Review = z.object({
    verdict: z.enum(["approve", "reject"]).describe("Your decision"),
    score: z.int().min(1).max(5).optional(),
    notes: z.array(z.string()),
    file: z.array(z.object({ path: z.string(), text: z.string() })),
  });

  test("toTags writes plain tags, and CDATA only where it must", () => {
    const value = { verdict: "reject", notes: ["Use Set<T>", "No </note>"], file: [{ path: "a", text: "1\n2" }] };
    expect(toTags(value, Review).split("\n")).toEqual([
      "<verdict>reject</verdict>",
      "<notes>",
      "  <note>Use Set<T></note>",
      "  <note><![CDATA[No </note>]]></note>",
      "</notes>",
      "<file>",
      "  <path>a</path>",
      "  <text>",
      "1",
      "2",
      "  </text>",
      "</file>",
    ]);
    expect(() => toTags({ ...value, verdict: "maybe" }, Review)).toThrow(TypeError);
  });

  test("formatInstructions shows each tag with its description and limits", () => {
    expect(formatInstructions(Review).split("\n").slice(2)).toEqual([
      "<verdict>[Your decision: one of approve | reject]</verdict>",
      "<score>[a whole number, at least 1, at most 5]</score> (optional)",
      "<notes>",
      "  <note>[text]</note> (repeat for each one)",
      "</notes>",
      "<file> (repeat for each one)",
      "  <path>[text]</path>",
      "  <text>[text]</text>",
      "</file>",
    ]);
  });

  test("formatInstructions ends on a schema that holds itself", () => {
    const Node = z.object({
      name: z.string(),
      get children() {
        return z.array(Node);
      },
    });
    expect(formatInstructions(z.object({ root: Node }))).toContain(
      "<child>[the same tags as in the root above]</child>",
    );
  });
});

test("where a library's message names only a type, the text at fault is quoted", () => {
  const { diagnostics } = extractObject("<n>1,200</n>", z.object({ n: z.number() }));
  expect(diagnostics[0].message).toContain('The text was "1,200".');
});

test("JSON after an element does not decide how the element's own text is read", async () => {
  const schema = object({ note: object({ text: string }) });
  expect((await readObject('<note>{}</note> {"text": 1}', schema)).value).toEqual({ note: { text: "{}" } });
});
