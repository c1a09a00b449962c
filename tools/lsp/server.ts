// The language server: what it offers, and which function answers each request.

import {
  CodeActionKind,
  type Connection,
  createConnection,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
  type TextEdit,
} from "vscode-languageserver/node";
import { format, ParseError } from "../../bindings/dsel/index.ts";
import { DSEL, LANGUAGES, languageNamed, languageOfFile } from "../languages/index.ts";
import { complete } from "./completion.ts";
import { FIX_ALL, listCodeActions } from "./diagnostics.ts";
import { DselDocument, invalidParams, type OpenDocument, RereadDocument } from "./document.ts";
import { hover } from "./hover.ts";
import { findDefinitions, findOccurrences, findReferences, prepareRename, rename } from "./references.ts";
import { LEGEND, listSemanticTokens } from "./semantic-tokens.ts";
import { readSettings, type Settings } from "./settings.ts";
import { listFolds, listSelections, listSymbols } from "./structure.ts";
import { Workspace } from "./workspace.ts";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
  semanticTokensProvider: { legend: LEGEND, full: true, range: true },
  documentFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  completionProvider: { triggerCharacters: ["`"] },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  hoverProvider: true,
};

/** Serves one client over standard input and output. The process exits when the client says so, or goes away. */
export async function serve(): Promise<void> {
  // With every format loaded first, no handler has to wait, so messages take effect in the order they came.
  const supports = await Promise.all(LANGUAGES.map((language) => language.load()));
  const modes = supports.flatMap((support) => support.modes ?? []);
  const connection = createConnection(process.stdin, process.stdout);
  const settings: Settings = {};

  connection.onInitialize((params) => {
    const warn = (message: string): void =>
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    Object.assign(settings, readSettings(params, modes, warn));
    return { capabilities: CAPABILITIES, serverInfo: { name: "dsel" } };
  });
  const workspace = new Workspace(connection, (uri, languageId, version, text) => {
    if (typeof text !== "string") throw invalidParams("A document needs a text.");
    const language = languageNamed(languageId) ?? languageOfFile(uri, text) ?? DSEL;
    if (language.name === "dsel") return new DselDocument(uri, version, text);
    return new RereadDocument(uri, version, text, supports[LANGUAGES.indexOf(language)], settings.mode);
  });
  route(connection, workspace, settings);
  connection.listen();
}

type Params = { textDocument: TextDocumentIdentifier };

function route(connection: Connection, workspace: Workspace, settings: Settings): void {
  const forAny =
    <Given extends Params, Result>(answer: (document: OpenDocument, params: Given) => Result) =>
    (params: Given): Result | null => {
      const document = workspace.get(params?.textDocument);
      return document ? answer(document, params) : null;
    };
  const forDsel = <Given extends Params, Result>(answer: (document: DselDocument, params: Given) => Result) =>
    forAny((document, params: Given) => (document instanceof DselDocument ? answer(document, params) : null));

  const { semanticTokens } = connection.languages;
  semanticTokens.on(forAny((document) => listSemanticTokens(document)));
  semanticTokens.onRange(forAny((document, { range }) => listSemanticTokens(document, range)));
  connection.onCodeAction(forAny(listCodeActions));
  connection.onDocumentFormatting(forDsel((document) => formatDocument(document, settings)));
  connection.onDocumentSymbol(forDsel(listSymbols));
  connection.onFoldingRanges(forDsel(listFolds));
  connection.onSelectionRanges(forDsel(listSelections));
  connection.onCompletion(forDsel(complete));
  connection.onDefinition(forDsel(findDefinitions));
  connection.onReferences(forDsel(findReferences));
  connection.onDocumentHighlight(forDsel(findOccurrences));
  connection.onPrepareRename(forDsel(prepareRename));
  connection.onRenameRequest(forDsel(rename));
  connection.onHover(forDsel((document, params) => hover(document, params, settings.hoverMarkup)));
}

/** A text with errors is left alone. Its diagnostics say why, and a failed request would interrupt every save. */
function formatDocument(document: DselDocument, { lineWidth }: Settings): TextEdit[] | null {
  try {
    return document.editsTo(format(document.text, { lineWidth }));
  } catch (error) {
    if (error instanceof ParseError) return null;
    throw error;
  }
}
