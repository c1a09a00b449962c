import { describe, expect, test } from "vitest";
import { createXMLStream, parseXML } from "../../bindings/xml/index.ts";
import { codes, cut, recorder, shape, streamed } from "./support.ts";

function open(options = {}) {
  const { events, handlers } = recorder();
  return { events, stream: createXMLStream({ ...options, ...handlers }) };
}

describe("while chunks arrive", () => {
  test("a tag that is split never leaks as text", () => {
    expect(streamed(["Hm <thi", "nk>add them</t", "hink>Seven"]).events).toEqual([
      ["text", "Hm "],
      ["start", "think", []],
      ["text", "add them"],
      ["end", "think", "tag"],
      ["text", "Seven"],
    ]);
  });

  test("a chunk may end inside a value that holds >", () => {
    expect(streamed(['<card label="in >', ' out">ok</card>']).events[0]).toEqual([
      "start",
      "card",
      [["label", "in > out"]],
    ]);
  });

  test("a fence may be split", () => {
    const { document } = streamed(["Here:\n``", "`xml\n<city>Oslo</city>\n``", "`\nEnjoy!"]);
    expect(shape(document)).toBe('"Here:\\n```xml\\n" city["Oslo"] "\\n```\\nEnjoy!"');
  });

  test.each([
    ["2 < 3, and so <th", "2 < 3, and so "],
    ["R&D and &am", "R&D and "],
    ["a[0]]", "a[0]]"],
    ["x\r", "x"],
    ["x\uD83D", "x"],
  ])("of %j, only what may be markup is held back", (chunk, released) => {
    const { events, stream } = open();
    stream.write(chunk);
    expect(events).toEqual([["text", released]]);
    stream.end();
    expect(events).toEqual([["text", chunk.replace("\r", "\n")]]);
  });

  test("a raw element holds back only what may be its end tag", () => {
    const { stream } = open({ rawTags: ["code"] });
    stream.write("<code><b></di");
    expect(shape(stream.document)).toBe('code["<b></di"]');
  });

  test("the document is the tree so far", () => {
    const { stream } = open();
    stream.write("Wait. <think>first <![CDATA[I shou");
    const think = stream.document.findElement("think");
    expect([think.closed, think.ending, think.getText()]).toEqual([false, "eof", "first I shou"]);
    stream.write("ld]]></thi");
    expect(think.getInnerSource()).toBe("first <![CDATA[I should]]>");
    stream.write("nk>");
    expect([think.closed, think.ending, stream.end().document]).toEqual([true, "tag", stream.document]);
  });

  test("an end is signalled at once, so that the caller can stop", () => {
    const { events, stream } = open();
    stream.write("<out><act>ls</act></out>");
    expect(events.at(-1)).toEqual(["end", "out", "tag"]);
    stream.write("\n<out><ans>guess</ans></out>");
    const spans = stream
      .end()
      .document.findAllElements("out")
      .map(({ span }) => [span.start.offset, span.end.offset]);
    expect(spans).toEqual([
      [0, 24],
      [25, 52],
    ]);
  });

  test.each([
    ["comment", `<!--${"a > b ".repeat(5000)}-->`],
    ["pi", `<?p ${"a > b ".repeat(5000)}?>`],
    ["start", `<a k="${"long ".repeat(5000)}">`],
  ])("a long %s is given as soon as it ends", (type, text) => {
    const { events, stream } = open();
    for (const chunk of cut(text, [4])) stream.write(chunk);
    expect(events.map(([kind]) => kind)).toEqual([type]);
  });

  test("input past a limit is refused before it ends", () => {
    const { stream } = open({ maxCommentLength: 1000 });
    stream.write("<a><!--");
    for (let count = 0; count < 1000; count++) stream.write("text");
    stream.write("--><b/>");
    expect([codes(stream.end()), shape(stream.document)]).toEqual(["e:MAX_TEXT_LENGTH_EXCEEDED", "a[]"]);
  });
});

describe("without a tree", () => {
  const lines = "<row>text</row>\r\n".repeat(30_000);

  test("diagnostics keep their places after the text is let go", () => {
    const text = `\n <log>${lines}<open>a & b${lines}<![CDATA[${lines}`;
    const result = streamed(cut(text, [1001]), { buildTree: false });
    expect(result.diagnostics).toEqual(parseXML(text).diagnostics);
    expect([result.diagnostics.length, result.document.children, result.nodeCount]).toEqual([4, [], 0]);
  });

  test("diagnostics do not pile up, and no error hides behind warnings", () => {
    const result = streamed(["<a>", "& ".repeat(5000)], { buildTree: false });
    expect([result.diagnostics.length, result.errors.length, result.recoveryCount]).toEqual([1001, 1, 5001]);
    expect(result.recoveryReport.notes).toEqual(["4000 more diagnostics were counted but not kept."]);
  });
});

describe("bytes", () => {
  const declared = (encoding, body) => `<?xml version="1.0" encoding="${encoding}"?><a>${body}</a>`;

  test.each([
    ["UTF-8", Buffer.from("<a>é€😀\uFFFD</a>"), "é€😀\uFFFD", ""],
    ["UTF-8 with a mark", Buffer.from("\uFEFF<a>é</a>"), "é", ""],
    ["UTF-16LE", Buffer.from(`\uFEFF${declared("UTF-16", "é😀")}`, "utf16le"), "é😀", ""],
    ["UTF-16BE without a mark", Buffer.from("<a>é</a>", "utf16le").swap16(), "é", ""],
    ["Latin-1", Buffer.from(declared("ISO-8859-1", "é"), "latin1"), "é", ""],
    ["Windows-1252", Buffer.from(declared("windows-1252", "\x80\x93"), "latin1"), "€“", ""],
    ["Shift JIS", Buffer.from(declared("Shift_JIS", "\x93\xFA\x96\x7B"), "latin1"), "日本", ""],
    ["UTF-8 that claims to be UTF-16", Buffer.from(declared("UTF-16", "é")), "é", "w:INVALID_CHARACTER"],
    ["an unknown encoding", Buffer.from(declared("klingon", "x")), "x", "e:INVALID_CHARACTER"],
    ["undeclared Latin-1", Buffer.from("<a>café!</a>", "latin1"), "caf\uFFFD!", "e:INVALID_CHARACTER"],
  ])("%s", (_, bytes, text, diagnostics) => {
    for (const result of [parseXML(bytes), streamed(cut(bytes, [1]))]) {
      expect([result.document.getText(), codes(result)]).toEqual([text, diagnostics]);
    }
  });

  test("a bad byte is located", () => {
    const { errors } = parseXML(Buffer.from("<a>\ncafé</a>", "latin1"));
    expect(errors).toMatchObject([{ message: expect.stringContaining("UTF-8"), location: { line: 2, column: 4 } }]);
  });

  test("the caller may reuse its buffer, and mix bytes with strings", () => {
    const { stream } = open();
    const buffer = Buffer.alloc(1);
    for (const byte of Buffer.from("<?xml version='1.0'?><a>é")) stream.write(buffer.fill(byte));
    stream.write("</a>");
    expect(shape(stream.end().document)).toBe('a["é"]');
  });
});

describe("misuse", () => {
  test("end() may be repeated, but write() may not follow it", () => {
    const stream = createXMLStream();
    expect(stream.end()).toBe(stream.end());
    expect(() => stream.write("x")).toThrow("has ended");
  });

  test("a handler's exception reaches the caller, and ends the stream's use", () => {
    const stream = createXMLStream({ onText: () => JSON.parse("{") });
    expect(() => stream.write("x")).toThrow(SyntaxError);
    expect(() => stream.end()).toThrow("after one has thrown");
  });

  test.each([
    [() => parseXML(null), "must be a string or bytes, but got null"],
    [() => parseXML("", "strict"), "options must be an object"],
    [() => parseXML("", { mode: "lenient" }), "mode must be one of"],
    [() => parseXML("", { maxDepth: -1 }), "maxDepth must be a whole number"],
    [() => parseXML("", { allowDTD: "yes" }), "allowDTD must be one of true, false"],
    [() => parseXML("", { rawTags: "code" }), "rawTags must be an array"],
    [() => parseXML("", { startsInside: "<think>" }), "startsInside must be a tag's name"],
    [() => createXMLStream({ onText: "log" }), "onText must be a function"],
  ])("a wrong argument is named: %s", (call, message) => {
    expect(call).toThrow(message);
  });
});
