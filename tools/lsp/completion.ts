import { type CompletionItem, CompletionItemKind, type CompletionParams, type Range } from "vscode-languageserver";
import type { OffsetRange } from "../../bindings/core/position.ts";
import { quoteLabel, type Thing } from "../../bindings/dsel/index.ts";
import type { DselDocument } from "./document.ts";
import { listMentions } from "./mentions.ts";
import type { Client } from "./settings.ts";

const ITEM_KINDS: Record<Thing["kind"], CompletionItemKind> = {
  atom: CompletionItemKind.Variable,
  box: CompletionItemKind.Class,
  arrow: CompletionItemKind.Function,
};

const HEADS = [
  { label: "->", detail: "(-> label? from to)" },
  { label: "id->", detail: "(id-> label? term)" },
];

/** Offers the document's other labels, and the two heads straight after a "(". The client narrows the list. */
export function complete(document: DselDocument, { position }: CompletionParams, client: Client): CompletionItem[] {
  const typed = findTypedLabel(document, document.offsetAt(position));
  if (!typed) return [];
  const range = document.rangeOf(typed);
  // The protocol cannot replace more than one line.
  if (range.start.line !== range.end.line) return [];
  const heads = document.text[typed.start - 1] === "(" ? HEADS : [];
  const kind = client.takesEveryCompletionKind ? CompletionItemKind.Operator : CompletionItemKind.Keyword;
  return [
    ...heads.map((head) => ({ ...head, kind, textEdit: { range, newText: head.label } })),
    ...labelItems(document, typed, range),
  ];
}

/** What a completion at `offset` replaces: an empty range between tokens, and undefined in a comment. */
function findTypedLabel(document: DselDocument, offset: number): OffsetRange | undefined {
  const [token] = offset === 0 ? [] : document.highlight({ start: offset - 1, end: offset });
  if (!token || token.capture === "punctuation.bracket") return { start: offset, end: offset };
  if (token.capture === "comment") return undefined;
  // An unterminated label may have swallowed much that must stay, but a closing backtick has to go with its label.
  const isClosedByBacktick = document.text[token.start] === "`" && token.capture !== "error";
  return { start: token.start, end: isClosedByBacktick ? token.end : offset };
}

function labelItems(document: DselDocument, typed: OffsetRange, range: Range): CompletionItem[] {
  const kinds = new Map<string, Thing["kind"]>();
  for (const { label, kind, start } of listMentions(document)) {
    const isBeingTyped = start === typed.start && typed.end > start;
    if (!isBeingTyped && (kind !== "atom" || !kinds.has(label))) kinds.set(label, kind);
  }
  const opener = typed.end > typed.start && document.text[typed.start] === "`" ? "`" : "";
  return [...kinds].map(([label, kind]) => ({
    label: quoteLabel(label),
    kind: ITEM_KINDS[kind],
    detail: kind,
    filterText: opener + label,
    textEdit: { range, newText: quoteLabel(label) },
  }));
}
