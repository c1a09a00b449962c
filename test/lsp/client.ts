import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { vi } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const FROM_SOURCE = [
  "--import",
  "tsx",
  fileURLToPath(new URL("../../tools/cli/main.ts", import.meta.url)),
  "lsp",
  "--stdio",
];

/** What a current editor declares. Without it, `startServer` declares nothing. */
export const EDITOR_CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, isPreferredSupport: true },
    rename: { prepareSupport: true },
  },
};

/** Starts the server in a process of its own, and talks to it with the JSON-RPC client that VS Code uses. */
export async function startServer({ nodeArguments = FROM_SOURCE, beforeInitialize, ...initializeParams } = {}) {
  const child = spawn(process.execPath, nodeArguments, { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const connection = createMessageConnection(child.stdout, child.stdin);
  const published = new Map();
  const warnings = [];
  connection.onNotification("textDocument/publishDiagnostics", (params) => void published.set(params.uri, params));
  connection.onNotification("window/showMessage", ({ message }) => void warnings.push(message));
  // Pending requests then fail at once if the server dies.
  connection.onClose(() => connection.dispose());
  connection.listen();
  await beforeInitialize?.(connection);
  const { capabilities } = await connection.sendRequest("initialize", {
    processId: null,
    capabilities: {},
    ...initializeParams,
  });
  await connection.sendNotification("initialized", {});

  let opened = 0;
  return {
    connection,
    capabilities,
    published,
    warnings,
    stdin: child.stdin,
    open: (text, extension = "dsel", languageId = extension) =>
      new EditorBuffer(
        connection,
        published,
        TextDocument.create(`file:///${++opened}.${extension}`, languageId, 1, text),
      ),
    async stop(beforeExit) {
      await connection.sendRequest("shutdown");
      await beforeExit?.();
      await connection.sendNotification("exit");
      return (await exited)[0];
    },
  };
}

/** The editor's side of one open document. */
class EditorBuffer {
  constructor(connection, published, document) {
    Object.assign(this, { connection, published, document, uri: document.uri });
    const { uri, languageId, version } = document;
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId, version, text: this.text },
    });
  }

  get text() {
    return this.document.getText();
  }

  textAt = (range) => this.document.getText(range);

  /** The position of the "|" in a snippet of the text. */
  at(snippet) {
    const start = this.text.indexOf(snippet.replace("|", ""));
    if (start === -1) throw new Error(`${snippet} is not in the text.`);
    return this.document.positionAt(start + snippet.indexOf("|"));
  }

  request(method, params = {}) {
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }

  change(...contentChanges) {
    const version = this.document.version + 1;
    TextDocument.update(this.document, contentChanges, version);
    this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: this.uri, version },
      contentChanges,
    });
  }

  /** Applies a list of edits or a workspace edit, last first, and returns the new text. */
  apply(edit) {
    const edits = edit.changes?.[this.uri] ?? edit;
    const startOf = ({ range }) => this.document.offsetAt(range.start);
    const lastFirst = edits.toSorted((a, b) => startOf(a) - startOf(b)).reverse();
    this.change(...lastFirst.map(({ range, newText }) => ({ range, text: newText })));
    return this.text;
  }

  /** Waits for the diagnostics of the current version. */
  async diagnostics() {
    await vi.waitUntil(() => this.published.get(this.uri)?.version === this.document.version, {
      timeout: 30_000,
      interval: 5,
    });
    return this.published.get(this.uri).diagnostics;
  }

  codeActions(snippet, only) {
    const position = this.at(snippet);
    return this.request("codeAction", {
      range: { start: position, end: position },
      context: { diagnostics: [], only },
    });
  }
}
