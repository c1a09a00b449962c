import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { EDITOR_CAPABILITIES, startServer } from "./client.ts";

const crlf = (...lines) => lines.map((line) => `${line}\r\n`).join("");

const SHAPES = crlf(
  "; 🟦 Shapes",
  "; and their kinds",
  "(shapes 🟦 square",
  "  (round🔴 `big",
  "circle`))",
  "(-> 🟦is_a `square` rectangle) ; square",
  "(-> because (-> 🟦 square) (square side))",
);

let server;
beforeAll(async () => {
  server = await startServer({ capabilities: EDITOR_CAPABILITIES });
});
afterAll(() => server.stop());

describe("diagnostics and fixes", () => {
  test("a fault is located in UTF-16 units, and goes when its fix is applied", async () => {
    const file = server.open(crlf("(a 🟦)", "(🟦🟦 -> b)"));
    expect(await file.diagnostics()).toEqual([
      {
        range: { start: { line: 1, character: 6 }, end: { line: 1, character: 8 } },
        severity: 1,
        code: "RESERVED_WORD",
        source: "dsel",
        message: expect.stringContaining("(-> a b)"),
      },
    ]);
    expect(await file.codeActions("|(a")).toEqual([]);
    const [action] = await file.codeActions("b)|");
    expect(action).toMatchObject({ kind: "quickfix", diagnostics: await file.diagnostics() });
    expect(file.apply(action.edit)).toBe(crlf("(a 🟦)", "(-> 🟦🟦 b)"));
    expect(await file.diagnostics()).toEqual([]);
  });

  test("one missing parenthesis is one diagnostic, fixed where the layout says", async () => {
    const file = server.open(crlf("(-> 🟦 b", "(-> c d)", "(-> e f)"));
    expect(await file.diagnostics()).toHaveLength(1);
    const [action] = await file.codeActions("🟦 b|");
    expect(file.apply(action.edit)).toBe(crlf("(-> 🟦 b)", "(-> c d)", "(-> e f)"));
  });

  test("every fix can be applied at once", async () => {
    const file = server.open(crlf("```", '(a "🟦 b")', "(c -> d)", "```"));
    expect((await file.diagnostics()).map(({ severity }) => severity)).toEqual([2, 2, 1, 2]);
    const actions = await file.codeActions("|(a", ["source.fixAll"]);
    expect(actions).toHaveLength(1);
    expect(file.apply(actions[0].edit)).toBe(crlf("(a `🟦 b`)", "(-> c d)"));
  });

  test("fixing all goes on until nothing is left, tokens before the parentheses that they hide", async () => {
    const file = server.open('(note "step 1 ; then 2")\n(a -> b\n');
    const [action] = await file.codeActions("|(note", ["source.fixAll"]);
    expect(file.apply(action.edit)).toBe("(note `step 1 ; then 2`)\n(-> a b)\n");
  });

  test("a text that is DSEL only by default is rewritten only if it plainly is DSEL", async () => {
    const prose = server.open('Say "hi there"  now.', "txt", "plaintext");
    expect(await prose.codeActions("|Say", ["source.fixAll"])).toEqual([]);
    expect(await prose.request("formatting")).toBeNull();
    expect(await server.open("(-> a b", "txt", "plaintext").codeActions("|(", ["source.fixAll"])).toHaveLength(1);
  });

  test("half a surrogate pair is never sent, and no edit replaces one", async () => {
    const file = server.open("(a\ud83d  b)");
    const items = await file.request("completion", { position: file.at(" b|") });
    expect(items.map(({ filterText }) => filterText)).toEqual(["a\ufffd"]);
    expect(await file.request("formatting")).toEqual([]);
  });

  test("a byte-order mark counts as a character, as it does for the client", async () => {
    const file = server.open("\ufeff(a -> b)");
    expect(file.textAt((await file.diagnostics())[0].range)).toBe("->");
  });

  test("closing a document clears its diagnostics", async () => {
    const file = server.open("(");
    expect(await file.diagnostics()).not.toEqual([]);
    server.connection.sendNotification("textDocument/didClose", { textDocument: { uri: file.uri } });
    await expect.poll(() => server.published.get(file.uri).diagnostics).toEqual([]);
  });
});

describe("semantic tokens", () => {
  function decode(file, { data }) {
    const { tokenTypes } = server.capabilities.semanticTokensProvider.legend;
    const tokens = [];
    for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
      line += data[at];
      character = data[at] === 0 ? character + data[at + 1] : data[at + 1];
      const text = file.textAt({ start: { line, character }, end: { line, character: character + data[at + 2] } });
      tokens.push(`${tokenTypes[data[at + 3]]} ${text}`);
    }
    return tokens;
  }

  test("cover the document, cut at line ends", async () => {
    const file = server.open(crlf("(🟦 `a", "", "🟦` b) ; c", "(id-> l d)"));
    expect(decode(file, await file.request("semanticTokens/full"))).toEqual([
      ...["type 🟦", "string `a", "string 🟦`", "variable b", "comment ; c"],
      ...["operator id->", "function l", "variable d"],
    ]);
  });

  test("cover a range", async () => {
    const file = server.open(SHAPES);
    const range = { start: file.at("|(square side"), end: file.at("side))|") };
    expect(decode(file, await file.request("semanticTokens/range", { range }))).toEqual([
      "type square",
      "variable side",
    ]);
  });
});

describe("formatting", () => {
  test("keeps CRLF, and has nothing to do the second time", async () => {
    const file = server.open(crlf("(🟦   a ; 🟦", "b)  (c)"));
    const options = { tabSize: 8, insertSpaces: false };
    expect(file.apply(await file.request("formatting", { options }))).toBe(crlf("(🟦", "  a ; 🟦", "  b)", "(c)"));
    expect(await file.request("formatting", { options })).toEqual([]);
  });

  test("leaves a text with errors alone", async () => {
    expect(await server.open("(a   b").request("formatting")).toBeNull();
  });
});

describe("structure", () => {
  test("the outline nests as the document does", async () => {
    const file = server.open(SHAPES);
    const symbols = await file.request("documentSymbol");
    const names = (level) =>
      level.flatMap(({ name, children }) => (children.length ? [name, names(children)] : [name]));
    expect(names(symbols)).toEqual([
      ...["shapes", ["🟦", "square", "round🔴", ["`big\\ncircle`"]]],
      "🟦is_a: square → rectangle",
      ...["because: (→) → square", ["🟦 → square", "square", ["side"]]],
    ]);
    expect(file.textAt(symbols[1].range)).toBe("(-> 🟦is_a `square` rectangle)");
  });

  test("lists and runs of comments fold", async () => {
    expect(await server.open(SHAPES).request("foldingRange")).toEqual([
      { startLine: 0, endLine: 1, kind: "comment" },
      { startLine: 2, endLine: 4 },
      { startLine: 3, endLine: 4 },
    ]);
  });

  test("a selection grows from the label through each list", async () => {
    const file = server.open(SHAPES);
    const positions = [file.at("🟦 squ|are)"), file.at("bec|ause"), file.at("|(square side"), file.at("Sha|pes")];
    const chain = (selection) => (selection ? [file.textAt(selection.range), ...chain(selection.parent)] : []);
    const because = "(-> because (-> 🟦 square) (square side))";
    expect((await file.request("selectionRange", { positions })).map(chain)).toEqual([
      ["square", "(-> 🟦 square)", because],
      ["because", because],
      ["(square side)", because],
      [""],
    ]);
  });
});

describe("completion", () => {
  async function offered(snippet) {
    const file = server.open(crlf("(shapes `🟦 one` square)", snippet.replace("|", "")));
    const position = { line: 1, character: snippet.indexOf("|") };
    return { file, items: await file.request("completion", { position }) };
  }

  test.each([
    ["(-> 🔴 |", ["shapes", "`🟦 one`", "square", "🔴"]],
    ["(-> square sq|)", ["shapes", "`🟦 one`", "square"]],
    ["(|", ["->", "id->", "shapes", "`🟦 one`", "square"]],
    ["; sq|", []],
  ])("at %s", async (snippet, labels) => {
    expect((await offered(snippet)).items.map(({ label }) => label)).toEqual(labels);
  });

  test.each(["(-> 🔴 |)", "(-> 🔴 🟦|)", "(-> 🔴 `🟦 o|)", "(-> 🔴 `🟦|`)"])(
    "%s becomes the whole label",
    async (snippet) => {
      const { file, items } = await offered(snippet);
      const { textEdit, filterText } = items.find(({ label }) => label === "`🟦 one`");
      const typed = snippet.slice(textEdit.range.start.character, snippet.indexOf("|"));
      expect(filterText.slice(0, typed.length)).toBe(typed);
      expect(file.apply([textEdit]).split("\r\n")[1]).toBe("(-> 🔴 `🟦 one`)");
    },
  );
});

describe("references", () => {
  const places = (file, found) =>
    found.map(({ range }) => `${range.start.line}:${range.start.character} ${file.textAt(range)}`);

  test("are all the spellings of a label, and nothing in comments", async () => {
    const file = server.open(SHAPES);
    const position = file.at("🟦 square|");
    const uses = ["2:11 square", "5:11 `square`", "6:19 square"];
    const find = async (method, context) => places(file, await file.request(method, { position, context }));
    expect(await find("references", { includeDeclaration: false })).toEqual(uses);
    expect(await find("references", { includeDeclaration: true })).toEqual([...uses, "6:28 square"]);
    expect(await find("documentHighlight")).toEqual([...uses, "6:28 square"]);
    expect(await find("definition")).toEqual(["6:28 square"]);
  });
});

describe("rename", () => {
  test("offers the label without its backticks, and nothing off a label", async () => {
    const file = server.open(SHAPES);
    const { range, placeholder } = await file.request("prepareRename", { position: file.at("`squ|are`") });
    expect([file.textAt(range), placeholder]).toEqual(["`square`", "square"]);
    expect(await file.request("prepareRename", { position: file.at("; squ|are") })).toBeNull();
    expect(await file.request("rename", { position: file.at("(-|> because"), newName: "x" })).toBeNull();
  });

  test.each([
    ["tile", "tile"],
    ["big 🟦", "`big 🟦`"],
    ["`big 🟦`", "`big 🟦`"],
    ["->", "`->`"],
    [";)`\n", "`;)\\`\\n`"],
  ])("to %j writes %s", async (newName, spelling) => {
    const text = (...[a, b, c]) => crlf(`(🟦 ${a}) ; square`, `(-> 🟦 ${b} (${c} squares))`);
    const file = server.open(text("square", "`square`", "square"));
    const edit = await file.request("rename", { position: file.at("🟦 |square"), newName });
    expect(file.apply(edit)).toBe(text(spelling, spelling, spelling));
    expect(await file.diagnostics()).toEqual([]);
  });

  test("does not run a label into one that touches it", async () => {
    const file = server.open("(a`b`c `b`; note\n)");
    expect(file.apply(await file.request("rename", { position: file.at("`|b`"), newName: "x" }))).toBe(
      "(a x c x ; note\n)",
    );
  });
});

describe("hover", () => {
  const hoverAt = async (text, snippet) => {
    const file = server.open(text);
    return (await file.request("hover", { position: file.at(snippet) }))?.contents.value.split("\n");
  };

  test("lists the arrows out and in", async () => {
    expect(await hoverAt(SHAPES, "🟦 squ|are")).toEqual([
      "```dsel",
      "; 1 arrow out of square",
      "(-> 🟦is_a square rectangle)",
      "",
      "; 2 arrows into square",
      "(-> because (-> 🟦 square) (square side))",
      "(-> 🟦 square)",
      "```",
    ]);
  });

  test("lists the arrows that a label names, up to a limit", async () => {
    const lines = await hoverAt("(-> is a b)".repeat(25), "i|s");
    expect([lines[1], lines.at(-2), lines.length]).toEqual(["; 25 arrows labelled is", "; and 15 more", 14]);
  });

  test("keeps markup in a label inside the code block", async () => {
    expect(await hoverAt("`a\n\\`\\`\\`\n# b`", "`|a")).toEqual([
      "```dsel",
      "; No arrows into or out of `a\\n\\`\\`\\`\\n# b`",
      "```",
    ]);
  });

  test("is empty off a label", async () => {
    expect(await hoverAt(SHAPES, "Sha|pes")).toBeUndefined();
  });
});

describe("other formats", () => {
  test.each([
    ["tlisp", crlf("(a 🟦", "(b)"), "MISSING_CLOSE_PAREN", crlf("(a 🟦)", "(b)")],
    ["xml", crlf("<a>", "<b>🟦</a>"), "MISMATCHED_TAG", crlf("<a>", "<b>🟦</b></a>")],
    ["llm", crlf("🟦", "<Task title=🟦>", "</Task>"), "UNQUOTED_ATTRIBUTE", crlf("🟦", '<Task title="🟦">', "</Task>")],
  ])(".%s gets diagnostics and fixes, and no DSEL feature", async (extension, text, code, fixed) => {
    const file = server.open(text, extension, "plaintext");
    const [diagnostic] = await file.diagnostics();
    expect(diagnostic.code).toBe(code);
    expect(await file.request("formatting")).toBeNull();
    const [action] = await file.request("codeAction", {
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
    expect(file.apply(action.edit)).toBe(fixed);
    expect(await file.diagnostics()).toEqual([]);
  });

  test("the client's language id outranks the extension", async () => {
    expect(await server.open("(a -> b)", "dsel", "tlisp").diagnostics()).toEqual([]);
  });
});
