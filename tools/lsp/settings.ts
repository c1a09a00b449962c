import { type InitializeParams, MarkupKind } from "vscode-languageserver";

/** What the client says about itself, and its `initializationOptions`. */
export interface Settings {
  lineWidth?: number;
  /** The `--mode` of `dsel check`, for the formats that have it. */
  mode?: string;
  hoverMarkup?: MarkupKind;
}

export function readSettings(params: InitializeParams, modes: string[], warn: (message: string) => void): Settings {
  const option = <Value>(name: string, isValid: (value: Value) => boolean, expected: string): Value | undefined => {
    const value: Value | undefined = params.initializationOptions?.[name] ?? undefined;
    if (value === undefined || isValid(value)) return value;
    warn(`dsel: the ${name} option is ignored, because it must be ${expected}.`);
    return undefined;
  };
  const takesMarkdown = params.capabilities?.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown);
  return {
    lineWidth: option<number>("lineWidth", (width) => Number.isInteger(width) && width > 0, "a whole number from 1"),
    mode: option<string>("mode", (mode) => modes.includes(mode), `one of ${modes.join(", ")}`),
    hoverMarkup: takesMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText,
  };
}
