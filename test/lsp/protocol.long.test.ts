import fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { CompletionItemKind, ErrorCodes } from "vscode-languageserver";
import { parse } from "../../bindings/dsel/ready.ts";
import { soup } from "../dsel/support.ts";
import { assertProperty } from "../support/property.ts";
import { startServer } from "./client.ts";

const METHODS = [
  ...["codeAction", "completion", "definition", "documentHighlight", "documentSymbol", "foldingRange", "formatting"],
  ...[
    "hover",
    "prepareRename",
    "references",
    "rename",
    "selectionRange",
    "semanticTokens/full",
    "semanticTokens/range",
  ],
];

let server;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

function askEverything(file, position) {
  const params = { position, positions: [position], range: { start: position, end: position }, newName: "new name" };
  return Promise.all(METHODS.map((method) => file.request(method, params)));
}

async function expectStillServing() {
  expect(await server.open("(a -> b)").diagnostics()).toHaveLength(1);
}

test("after any incremental changes, diagnostics are those of a fresh parse and every request is answered", () => {
  // The protocol cannot carry a lone surrogate's position, nor one between the halves of a line break.
  const text = soup.map((it) => it.toWellFormed().replace(/\r(?!\n)/g, "\r\n"));
  const position = fc.record({ line: fc.nat(4), character: fc.nat(30) });
  const change = fc.record({ range: fc.record({ start: position, end: position }), text });
  return assertProperty(
    fc.asyncProperty(text, fc.array(change, { maxLength: 5 }), position, async (initial, changes, cursor) => {
      const file = server.open(initial);
      const clamp = (it) => file.document.positionAt(file.document.offsetAt(it));
      for (const { range, text } of changes)
        file.change({ range: { start: clamp(range.start), end: clamp(range.end) }, text });
      const expected = parse(file.text, { recoverParentheses: "layout" }).diagnostics;
      expect(await file.diagnostics()).toMatchObject(
        expected.map(({ code, span }) => ({ code, range: { start: file.document.positionAt(span.start.offset) } })),
      );
      await askEverything(file, cursor);
    }),
    50,
  );
});

test("a change without a range replaces the whole text", async () => {
  const file = server.open("(a");
  file.change({ text: "(a)\r\n(b))" });
  expect(await file.diagnostics()).toMatchObject([{ code: "EXTRA_CLOSE_PAREN", range: { start: { line: 1 } } }]);
});

test("very deep nesting is answered", async () => {
  const file = server.open(`${"(id-> ".repeat(20_000)}a${")".repeat(20_000)}`);
  const answers = await askEverything(file, file.at(" |a"));
  expect(answers).not.toContain(null);
});

test.each(METHODS)("%s with malformed parameters is an error, and the server goes on", async (method) => {
  for (const params of [{}, { textDocument: 7 }, []]) {
    await expect(server.connection.sendRequest(`textDocument/${method}`, params)).rejects.toMatchObject({
      code: ErrorCodes.InvalidParams,
    });
  }
  expect(
    await server.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: "file:///unopened" } }),
  ).toBeNull();
});

test.each([undefined, { line: -1, character: 0 }, { line: 0.5, character: 0 }, { line: "0", character: 0 }])(
  "the position %j is an error",
  async (position) => {
    await expect(server.open("a").request("hover", { position })).rejects.toMatchObject({
      code: ErrorCodes.InvalidParams,
    });
  },
);

test("an unknown method is an error", async () => {
  await expect(server.connection.sendRequest("dsel/unknown")).rejects.toMatchObject({
    code: ErrorCodes.MethodNotFound,
  });
});

test.each([
  "{not json",
  "null",
  "[]",
  '{"jsonrpc":"2.0"}',
  '{"jsonrpc":"2.0","method":"$/cancelRequest"}',
  '{"jsonrpc":"2.0","method":"textDocument/didOpen"}',
  '{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///a.tlisp","text":7}}}',
  '{"jsonrpc":"2.0","method":"textDocument/didClose","params":{}}',
])("the message %s does not stop the server", async (body) => {
  await expectStillServing();
  server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  await expectStillServing();
});

test.each(["no header\r\n\r\n", "Content-Length: many\r\n\r\n"])(
  "the header %j does not stop the server",
  async (header) => {
    server.stdin.write(header);
    const { uri } = server.open("(a -> b)");
    // The reader stops at a bad header, and takes up what came with it when more arrives.
    await vi.waitUntil(
      () => server.connection.sendNotification("$/more").then(() => server.published.has(uri)),
      30_000,
    );
    expect(server.published.get(uri).diagnostics).toHaveLength(1);
  },
);

test("a malformed change leaves the document as it was", async () => {
  const file = server.open("(a  b)");
  for (const change of [null, { text: 7 }, { range: {}, text: "(" }]) {
    const params = { textDocument: { uri: file.uri, version: 2 }, contentChanges: [change] };
    server.connection.sendNotification("textDocument/didChange", params);
  }
  expect(file.apply(await file.request("formatting"))).toBe("(a b)\n");
});

test("hover is plain text for a client without Markdown", async () => {
  const { contents } = await server.open("a").request("hover", { position: { line: 0, character: 0 } });
  expect(contents).toEqual({ kind: "plaintext", value: "; No arrows into or out of a" });
});

test("a client that declares nothing gets flat symbols, the first version's kinds, and no code action", async () => {
  expect(server.capabilities).toMatchObject({ codeActionProvider: true, renameProvider: true });
  const file = server.open("(shapes square) (a -> b)");
  const [box, item] = await file.request("documentSymbol");
  expect(Object.keys(box)).toEqual(["name", "kind", "location"]);
  expect([item.containerName, item.location.uri, file.textAt(item.location.range)]).toEqual([
    "shapes",
    file.uri,
    "square",
  ]);
  const kinds = (await file.request("completion", { position: file.at("(|a") })).map(({ kind }) => kind);
  expect(Math.max(...kinds)).toBeLessThanOrEqual(CompletionItemKind.Reference);
  expect(await file.codeActions("|->")).toEqual([]);
});

test("a client that applies edits gets a fix as a command, which holds for one version", async () => {
  const other = await startServer({ capabilities: { workspace: { applyEdit: true } } });
  const file = other.open("(a -> b)");
  other.connection.onRequest("workspace/applyEdit", ({ edit }) => ({ applied: Boolean(file.apply(edit)) }));
  const [command] = await file.codeActions("|->");
  expect(other.capabilities.executeCommandProvider.commands).toEqual([command.command]);
  await other.connection.sendRequest("workspace/executeCommand", command);
  await expect(other.connection.sendRequest("workspace/executeCommand", command)).rejects.toThrow("has changed");
  expect(file.text).toBe("(-> a b)");
  await other.stop();
});

test("requests before initialize and after shutdown are refused, and notifications are dropped", async () => {
  const textDocument = { uri: "file:///early.dsel", languageId: "dsel", version: 1, text: "(a)" };
  const ask = (connection, method = "textDocument/foldingRange") =>
    connection.sendRequest(method, { textDocument, capabilities: {} }).catch(({ code }) => code);
  const answers = [];
  const other = await startServer({
    async beforeInitialize(connection) {
      await connection.sendNotification("textDocument/didOpen", { textDocument });
      answers.push(await ask(connection), await ask(connection, "shutdown"));
    },
  });
  answers.push(await ask(other.connection), await ask(other.connection, "initialize"));
  expect(await other.stop(async () => answers.push(await ask(other.connection)))).toBe(0);
  expect(answers).toEqual([-32002, -32002, null, -32600, -32600]);
});

test("initialization options are used, a wrong one draws a warning, and a clean shutdown exits with 0", async () => {
  const other = await startServer({ initializationOptions: { lineWidth: 6, mode: "sloppy" } });
  const file = other.open("(a b c)");
  expect(file.apply(await file.request("formatting"))).toBe("(a\n  b\n  c)\n");
  expect(other.warnings).toEqual([expect.stringContaining("the mode option is ignored")]);
  expect(await other.stop()).toBe(0);
});

test("the mode option decides how XML is judged, and tagCase how .llm is", async () => {
  const strict = await startServer({ initializationOptions: { mode: "strict", tagCase: "any" } });
  expect(await server.open("<a>1 & 2</a>", "xml").diagnostics()).toMatchObject([{ severity: 2 }]);
  expect(await strict.open("<a>1 & 2</a>", "xml").diagnostics()).toMatchObject([{ severity: 1 }]);
  expect(await server.open("<task>\n</task>", "llm").diagnostics()).not.toEqual([]);
  expect(await strict.open("<task>\n</task>", "llm").diagnostics()).toEqual([]);
  await strict.stop();
});
