import type {
  DocumentHighlight,
  Location,
  Range,
  ReferenceParams,
  RenameParams,
  TextDocumentPositionParams,
  WorkspaceEdit,
} from "vscode-languageserver";
import { quoteLabel } from "../../bindings/dsel/index.ts";
import { type DselDocument, invalidParams } from "./document.ts";
import { type Mention, mentionAt, mentionsOfLabelAt, readBackticked } from "./mentions.ts";

/** A box is the nearest thing DSEL has to a declaration of its label. */
const declares = ({ kind }: Mention): boolean => kind === "box";

function locateMentions(
  document: DselDocument,
  { position }: TextDocumentPositionParams,
  isWanted: (mention: Mention) => boolean,
): Location[] {
  return mentionsOfLabelAt(document, document.offsetAt(position))
    .filter(isWanted)
    .map((mention) => ({ uri: document.uri, range: document.rangeOf(mention) }));
}

export function findReferences(document: DselDocument, params: ReferenceParams): Location[] {
  return locateMentions(document, params, (mention) => params.context?.includeDeclaration || !declares(mention));
}

export function findDefinitions(document: DselDocument, params: TextDocumentPositionParams): Location[] {
  return locateMentions(document, params, declares);
}

export function findOccurrences(document: DselDocument, params: TextDocumentPositionParams): DocumentHighlight[] {
  return locateMentions(document, params, () => true).map(({ range }) => ({ range }));
}

export function prepareRename(
  document: DselDocument,
  { position }: TextDocumentPositionParams,
): { range: Range; placeholder: string } | null {
  const mention = mentionAt(document, document.offsetAt(position));
  return mention ? { range: document.rangeOf(mention), placeholder: mention.label } : null;
}

/** The new name is the label itself, quoted here if it needs to be. One that comes in backticks is not quoted twice. */
export function rename(document: DselDocument, { position, newName }: RenameParams): WorkspaceEdit | null {
  if (typeof newName !== "string") throw invalidParams("A rename needs a newName.");
  const spelling = quoteLabel(readBackticked(newName) ?? newName);
  // Backticks let labels touch, as in a`b`c. Another spelling could run into its neighbour.
  const gapFor = (neighbour = " "): string => (/[\s()]/.test(neighbour) ? "" : " ");
  const edits = mentionsOfLabelAt(document, document.offsetAt(position)).map(({ start, end }) => {
    const text = gapFor(document.text[start - 1]) + spelling + gapFor(document.text[end]);
    return document.editOf({ start, end, text });
  });
  return edits.length === 0 ? null : { changes: { [document.uri]: edits } };
}
