// What a client says in its `initialize` request.

import { type ClientCapabilities, type InitializeParams, MarkupKind } from "vscode-languageserver";
import { TAG_CASES, type TagCase } from "../languages/language.ts";

/** Its `initializationOptions`. */
export interface Settings {
  lineWidth?: number;
  /** The `--mode` of `dsel check`, for the formats that have it. */
  mode?: string;
  /** Its `--tag-case`, for .llm. */
  tagCase?: TagCase;
}

/** What it can take beyond the protocol's first version. It is sent nothing that it has not declared. */
export interface Client {
  takesMarkdown: boolean;
  takesNestedSymbols: boolean;
  /** Code actions that carry their own edits. Without them, an action is a command for the server to run. */
  takesCodeActions: boolean;
  takesPreferred: boolean;
  takesEveryCompletionKind: boolean;
  appliesEdits: boolean;
  preparesRenames: boolean;
}

export function readSettings(params: InitializeParams, modes: string[], warn: (message: string) => void): Settings {
  const option = <Value>(name: string, isValid: (value: Value) => boolean, expected: string): Value | undefined => {
    const value: Value | undefined = params.initializationOptions?.[name] ?? undefined;
    if (value === undefined || isValid(value)) return value;
    warn(`dsel: the ${name} option is ignored, because it must be ${expected}.`);
    return undefined;
  };
  return {
    lineWidth: option<number>("lineWidth", (width) => Number.isInteger(width) && width > 0, "a whole number from 1"),
    mode: option<string>("mode", (mode) => modes.includes(mode), `one of ${modes.join(", ")}`),
    tagCase: option<TagCase>("tagCase", (value) => TAG_CASES.includes(value), `one of ${TAG_CASES.join(", ")}`),
  };
}

export function readClient({ textDocument, workspace }: ClientCapabilities = {}): Client {
  return {
    takesMarkdown: Boolean(textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)),
    takesNestedSymbols: Boolean(textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport),
    takesCodeActions: Boolean(textDocument?.codeAction?.codeActionLiteralSupport),
    takesPreferred: Boolean(textDocument?.codeAction?.isPreferredSupport),
    takesEveryCompletionKind: Boolean(textDocument?.completion?.completionItemKind?.valueSet),
    appliesEdits: Boolean(workspace?.applyEdit),
    preparesRenames: Boolean(textDocument?.rename?.prepareSupport),
  };
}
