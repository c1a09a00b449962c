// The language server: what it offers, and which function answers each request.

import {
  CodeActionKind,
  type Connection,
  type ExecuteCommandParams,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
  type TextEdit,
} from "vscode-languageserver/node";
import { format, ParseError } from "../../bindings/dsel/index.ts";
import { DSEL, LANGUAGES } from "../languages/index.ts";
import { APPLY_FIX, FIX_ALL, listCodeActions } from "./code-actions.ts";
import { complete } from "./completion.ts";
import { DselDocument, invalidParams, type OpenDocument, RereadDocument } from "./document.ts";
import { hover } from "./hover.ts";
import { identify } from "./identify.ts";
import { findDefinitions, findOccurrences, findReferences, prepareRename, rename } from "./references.ts";
import { LEGEND, listSemanticTokens } from "./semantic-tokens.ts";
import { type Client, readClient, readSettings, type Settings } from "./settings.ts";
import { listFolds, listSelections, listSymbols } from "./structure.ts";
import { connect } from "./transport.ts";
import { Workspace } from "./workspace.ts";

function capabilitiesFor({ takesCodeActions, appliesEdits, preparesRenames }: Client): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    codeActionProvider: takesCodeActions ? { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] } : true,
    executeCommandProvider: appliesEdits && !takesCodeActions ? { commands: [APPLY_FIX] } : undefined,
    semanticTokensProvider: { legend: LEGEND, full: true, range: true },
    documentFormattingProvider: true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    completionProvider: { triggerCharacters: ["`"] },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: preparesRenames ? { prepareProvider: true } : true,
    hoverProvider: true,
  };
}

/** While someone types, layout recovery keeps one missing ")" to one diagnostic, in the right place. */
const RECOVERY = { recoverParentheses: "layout" } as const;

/** Serves one client over standard input and output. The process exits when the client says so, or goes away. */
export async function serve(): Promise<void> {
  // With every format loaded first, no handler has to wait, so messages take effect in the order they came.
  const supports = await Promise.all(LANGUAGES.map((language) => language.load()));
  const modes = supports.flatMap((support) => support.modes ?? []);
  const connection = connect(process.stdin, process.stdout);

  connection.onInitialize((params) => {
    const warn = (message: string): void =>
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    const settings = readSettings(params, modes, warn);
    const client = readClient(params.capabilities ?? undefined);
    const workspace = new Workspace(connection, (uri, languageId, version, text) => {
      if (typeof text !== "string") throw invalidParams("A document needs a text.");
      const { language, isKnown } = identify(uri, languageId, text);
      const support = supports[LANGUAGES.indexOf(language)];
      const options = { ...RECOVERY, tagCase: settings.tagCase, mode: support.modes && settings.mode };
      const Document = language === DSEL ? DselDocument : RereadDocument;
      return new Document(uri, version, text, { language, support, options, isKnown });
    });
    route(connection, workspace, settings, client);
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "dsel" } };
  });
  connection.listen();
}

type Params = { textDocument: TextDocumentIdentifier };

function route(connection: Connection, workspace: Workspace, settings: Settings, client: Client): void {
  const forAny =
    <Given extends Params, Result>(answer: (document: OpenDocument, params: Given, client: Client) => Result) =>
    (params: Given): Result | null => {
      const document = workspace.get(params?.textDocument);
      return document ? answer(document, params, client) : null;
    };
  const forDsel = <Given extends Params, Result>(
    answer: (document: DselDocument, params: Given, client: Client) => Result,
  ) =>
    forAny((document, params: Given) => (document instanceof DselDocument ? answer(document, params, client) : null));

  const { semanticTokens } = connection.languages;
  semanticTokens.on(forAny((document) => listSemanticTokens(document)));
  semanticTokens.onRange(forAny((document, { range }) => listSemanticTokens(document, range)));
  connection.onCodeAction(forAny(listCodeActions));
  connection.onExecuteCommand((params) => applyFix(connection, workspace, params));
  connection.onDocumentFormatting(forDsel((document) => formatDocument(document, settings)));
  connection.onDocumentSymbol(forDsel((document) => listSymbols(document, client)));
  connection.onFoldingRanges(forDsel(listFolds));
  connection.onSelectionRanges(forDsel(listSelections));
  connection.onCompletion(forDsel(complete));
  connection.onDefinition(forDsel(findDefinitions));
  connection.onReferences(forDsel(findReferences));
  connection.onDocumentHighlight(forDsel(findOccurrences));
  connection.onPrepareRename(forDsel(prepareRename));
  connection.onRenameRequest(forDsel(rename));
  connection.onHover(forDsel(hover));
}

async function applyFix(connection: Connection, workspace: Workspace, params: ExecuteCommandParams): Promise<null> {
  if (params?.command !== APPLY_FIX) throw invalidParams(`The only command is ${APPLY_FIX}.`);
  const [identifier, edits] = params.arguments ?? [];
  if (workspace.get(identifier)?.version !== identifier.version) {
    throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed since this fix was offered.");
  }
  await connection.workspace.applyEdit({ changes: { [identifier.uri]: edits } });
  return null;
}

/** A text with errors is left alone. Its diagnostics say why, and a failed request would interrupt every save. */
function formatDocument(document: DselDocument, { lineWidth }: Settings): TextEdit[] | null {
  try {
    return document.mayBeRewritten ? document.editsTo(format(document.text, { lineWidth })) : null;
  } catch (error) {
    if (error instanceof ParseError) return null;
    throw error;
  }
}
