import { type Connection, type TextDocumentIdentifier, TextDocuments } from "vscode-languageserver";
import { listDiagnostics } from "./diagnostics.ts";
import { invalidParams, type OpenDocument } from "./document.ts";

/** Milliseconds. Changes that arrive together, as in a paste or a macro, are checked once. */
const CHECK_DELAY = 30;

export type Opener = (uri: string, languageId: string, version: number, text: string) => OpenDocument;

/** Keeps the client's open documents in step with it, and publishes their diagnostics. */
export class Workspace {
  readonly #connection: Connection;
  readonly #documents: TextDocuments<OpenDocument>;
  readonly #unchecked = new Set<string>();

  constructor(connection: Connection, create: Opener) {
    this.#connection = connection;
    this.#documents = new TextDocuments({
      create,
      update(document, changes, version) {
        for (const change of changes) document.change(change, version);
        return document;
      },
    });
    this.#documents.onDidChangeContent(({ document }) => this.#checkSoon(document.uri));
    this.#documents.onDidClose(({ document }) => this.#checkSoon(document.uri));
    this.#documents.listen(connection);
  }

  get(identifier: TextDocumentIdentifier | undefined): OpenDocument | undefined {
    if (typeof identifier?.uri !== "string") throw invalidParams("The request needs a textDocument with a uri.");
    return this.#documents.get(identifier.uri);
  }

  #checkSoon(uri: string): void {
    if (this.#unchecked.has(uri)) return;
    this.#unchecked.add(uri);
    setTimeout(() => {
      this.#unchecked.delete(uri);
      this.#check(uri).catch((error) => this.#connection.console.error(`Could not check ${uri}: ${error}`));
    }, CHECK_DELAY);
  }

  async #check(uri: string): Promise<void> {
    const document = this.#documents.get(uri);
    const diagnostics = document ? listDiagnostics(document) : [];
    await this.#connection.sendDiagnostics({ uri, version: document?.version, diagnostics });
  }
}
