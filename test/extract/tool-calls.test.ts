import { describe, expect, test } from "vitest";
import { extractToolCallStream, extractToolCalls } from "../../bindings/extract/index.ts";
import { ARGUMENTS, SPELLINGS, TOOLS } from "./spellings.ts";
import { codesOf, collect, extendsValue, readCalls } from "./support.ts";

const made = ({ calls }) => calls.filter(({ ok }) => ok).map((call) => [call.name, call.arguments]);

describe.each(Object.entries(SPELLINGS))("the %s spelling", (_, call) => {
  test("is read without being named", async () => {
    const result = await readCalls(`Before ${call} and ${call} after`, TOOLS);
    expect(result).toMatchObject({ ok: true, prose: "Before  and  after", diagnostics: [] });
    expect(made(result)).toEqual([
      ["write", ARGUMENTS],
      ["write", ARGUMENTS],
    ]);
    const { start, end } = result.calls[0].span;
    expect(`Before ${call}`.slice(start.offset, end.offset)).toMatch(/^<.*write.*a\.ts.*>$/s);
  });

  test("grows in a stream, and is ready before the reply ends", async () => {
    const results = await collect(extractToolCallStream([...`${call} Done.`], TOOLS));
    const seen = results.flatMap(({ calls }) => calls.map((one) => one.arguments));
    for (let at = 1; at < seen.length; at++) expect(extendsValue(seen[at], seen[at - 1])).toBe(true);
    expect(seen).toContainEqual({ path: "a.ts", content: "if (a" });
    expect(made(results.at(-2))).toEqual([["write", ARGUMENTS]]);
    for (const { prose } of results) expect(prose).not.toContain("<");
  });

  test("is never ok when it is cut off", () => {
    const [firstValue, lastValue] = [call.indexOf("a.ts"), call.lastIndexOf("2]") + 2];
    for (let length = 1; length < call.length; length++) {
      const result = extractToolCalls(call.slice(0, length), TOOLS);
      if (length >= firstValue && length <= lastValue)
        expect(result).toMatchObject({ ok: false, calls: [{ name: "write", ok: false, incomplete: true }] });
      for (const one of made(result)) expect(one).toEqual(["write", ARGUMENTS]);
    }
  });

  test.each([
    ["in a thought", `<think>Maybe ${call}</think>No.`],
    ["in a thought that is cut off", `<think>Maybe ${call}`],
    ["in a code span", `Write \`${call.replaceAll("\n", "")}\` to call it.`],
    ["in an announced example", `For example:\n\`\`\`xml\n${call}\n\`\`\``],
    ["in a fence that the reply talks on after", `\`\`\`\n${call}\n\`\`\`\nShall I?`],
  ])("is not made %s", async (_, text) => {
    expect(made(await readCalls(text, TOOLS))).toEqual([]);
  });

  test("is not made in a thought whose start tag was in the prompt", async () => {
    expect(extractToolCalls(`Maybe ${call}</think>No.`, TOOLS).calls).toEqual([]);
    expect((await readCalls(`Maybe ${call}</think>No.`, TOOLS, { startsInside: "think" })).calls).toEqual([]);
  });

  test("is made in a fence that ends the reply, unless a call stands outside one", async () => {
    const fenced = `I will write it.\n\`\`\`xml\n${call}\n\`\`\`\n`;
    expect(made(await readCalls(fenced, TOOLS))).toEqual([["write", ARGUMENTS]]);
    const result = await readCalls(`${fenced}<list/>`, TOOLS);
    expect([made(result), codesOf(result), result.prose]).toEqual([[["list", {}]], ["QUOTED_CALL"], fenced]);
  });
});

describe("repairs", () => {
  test.each([
    ["<function=f><parameter=a>1<parameter=b>2</function>", ["UNCLOSED_TAG", "UNCLOSED_TAG"]],
    ["<function=f><parameter=a\n1\n</parameter><parameter=b>2</parameter></function>", ["MALFORMED_TAG"]],
    ["<function=f><parameter=a>1</parameter></parameter><parameter=b>2</parameter></function>", ["UNOPENED_TAG"]],
    ["<function=f><parameter=a>1</a><parameter=b>2</arg_value></function>", ["MISMATCHED_TAG", "MISMATCHED_TAG"]],
    ["<function=f><parameter=a>1</parameter><parameter=b>2</parameter></tool_call>", ["MISMATCHED_TAG"]],
    [
      "<tool_call><tool_call><function=f><parameter=a>1<parameter=b>2</function></tool_call>",
      Array(3).fill("UNCLOSED_TAG"),
    ],
    ["<tool_call><function=f><parameter=a>1</parameter><parameter=b>2</parameter></function>", ["UNCLOSED_TAG"]],
    [
      "<tool_call>f<arg_key>a</arg_key>1</arg_value><arg_key>b</arg_key><arg_value>2</arg_value></tool_call>",
      ["UNOPENED_TAG"],
    ],
    ["<tool_call>{'name': 'f', 'arguments': {'a': '1', 'b': '2',}}</tool_call>", ["LOOSE_JSON"]],
    ['<tool_call>{"name": "f", "arguments": "{\\"a\\": \\"1\\", \\"b\\": \\"2\\"}"}</tool_call>', []],
  ])("%j", async (text, codes) => {
    const result = await readCalls(text, []);
    expect([result.ok, made(result), codesOf(result)]).toEqual([true, [["f", { a: "1", b: "2" }]], codes]);
  });
});

describe("a call that must not run", () => {
  test.each([
    ['<invoke name="erase"/>', "UNKNOWN_TOOL"],
    ['<invoke name="write"><parameter name="path">a</parameter></invoke>', "MISSING_VALUE"],
    ["<write><path>a</path></write>", "MISSING_VALUE"],
    ["<list><depth>deep</depth></list>", "INVALID_VALUE"],
    ['<invoke name="wri', "CUT_OFF"],
    ["<invoke na", "CUT_OFF"],
    ["<list>src</list>", "MALFORMED_CALL"],
    ["<function=list><parameter>depth</parameter>2</function>", "MALFORMED_CALL"],
    ["<write><path>a</path><content>b</content> and more</write>", "MALFORMED_CALL"],
    ['<tool_call>{"name": "list", "depth": 2}</tool_call>', "MALFORMED_CALL"],
    ['<tool_call>{"name": "list", "arguments": {"depth": }}</tool_call>', "MALFORMED_CALL"],
    ["<tool_call>list<arg_key>depth</arg_key></tool_call>", "MALFORMED_CALL"],
    ["<tool_call></tool_call>", "MALFORMED_CALL"],
    ["<write><path>a</path><content>Call it so: <list/> and", "CUT_OFF"],
    ["<write><content>So: <write><path>a</path><content>b</content></write>", "CUT_OFF"],
  ])("%j is listed, with %s", async (text, code) => {
    const result = await readCalls(text, TOOLS);
    expect(result).toMatchObject({ ok: false, calls: [{ ok: false, incomplete: code === "CUT_OFF" }] });
    expect(
      result.diagnostics.filter(({ severity }) => severity === "error").map((one) => [one.code, one.path[0]]),
    ).toEqual([[code, 0]]);
  });
});

describe("arguments", () => {
  test.each([
    ["<function=f><parameter=p>\n\n a \n\n</parameter></function>", { p: "\n a \n" }],
    ['<invoke name="f"><parameter name="p">a\nb\n</parameter></invoke>', { p: "a\nb\n" }],
    ['<invoke name="f"><parameter name="p"> a\n</parameter></invoke>', { p: " a\n" }],
    [
      '<invoke name="f"><parameter name="p" string="false">[1]</parameter><parameter name="q">1</parameter></invoke>',
      { p: [1], q: "1" },
    ],
    ["<function=f><parameter=p>a</parameter> b</parameter></function>", { p: "a</parameter> b" }],
    ["<function=f><parameter=call><function=g></function></parameter></function>", { call: "<function=g></function>" }],
    ["<function=f><parameter=__proto__>x</parameter></function>", JSON.parse('{"__proto__": "x"}')],
  ])("%j", async (text, expected) => {
    const [[, given]] = made(await readCalls(text, []));
    expect(Object.entries(given)).toEqual(Object.entries(expected));
  });

  test("an undeclared parameter is kept as a string, and an undeclared tag is no call", async () => {
    const result = await readCalls("<erase/><list><depth>2</depth><all>true</all></list>", TOOLS);
    expect([made(result), result.prose]).toEqual([[["list", { depth: 2, all: "true" }]], "<erase/>"]);
  });

  test("a value may hold a whole call, or what looks like the start of another parameter", async () => {
    for (const content of [
      SPELLINGS.function,
      "a\n<parameter>\nb",
      "a\n</parameter>\n<parameter=other>\nb\n</parameter>\nc",
    ]) {
      const text = `<function=write><parameter=path>a</parameter><parameter=content>\n${content}\n</parameter></function>`;
      expect(made(await readCalls(text, TOOLS))).toEqual([["write", { path: "a", content }]]);
    }
  });

  test("Python's names for types are understood", () => {
    const tools = [{ name: "f", parameters: { type: "dict", properties: { x: { type: "float" } } } }];
    expect(made(extractToolCalls("<f><x>1.5</x></f>", tools))).toEqual([["f", { x: 1.5 }]]);
  });

  test("text after a wrapper that lacks its end tag is prose", async () => {
    expect(await readCalls("<tool_call><list/> Done.", TOOLS)).toMatchObject({ ok: true, prose: " Done." });
  });

  test("several calls share a wrapper", async () => {
    const text =
      '<function_calls><invoke name="list"/><invoke name="list"><parameter name="depth">1</parameter></invoke></function_calls>';
    expect(made(await readCalls(text, TOOLS))).toEqual([
      ["list", {}],
      ["list", { depth: 1 }],
    ]);
  });

  test("tools are also taken as OpenAI, Anthropic and MCP list them", () => {
    const { name, parameters } = TOOLS[1];
    for (const tool of [
      { type: "function", function: { name, parameters } },
      { name, input_schema: parameters },
      { name, inputSchema: parameters },
    ]) {
      expect(made(extractToolCalls("<list><depth>2</depth></list>", [tool]))).toEqual([["list", { depth: 2 }]]);
    }
    expect(() => extractToolCalls("", [{ parameters }])).toThrow(TypeError);
  });
});
