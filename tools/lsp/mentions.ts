// Where labels stand in a document. DSEL has no scopes: equal labels mean the same, however they are spelled.

import type { OffsetRange } from "../../bindings/core/position.ts";
import { type Thing, tokenize } from "../../bindings/dsel/index.ts";
import type { DselDocument } from "./document.ts";

export interface Mention extends OffsetRange {
  label: string;
  /** The kind of Thing that it is the label of. */
  kind: Thing["kind"];
}

/** A live document's highlights list its tokens by role, with no reparse. An unterminated label is an `error` there. */
const KIND_BY_CAPTURE: Record<string, Thing["kind"] | undefined> = {
  variable: "atom",
  string: "atom",
  type: "box",
  function: "arrow",
};

export function listMentions(document: DselDocument, range?: OffsetRange): Mention[] {
  return document.highlight(range).flatMap(({ start, end, capture }) => {
    const kind = KIND_BY_CAPTURE[capture];
    if (!kind) return [];
    const spelling = document.text.slice(start, end);
    return { start, end, kind, label: readBackticked(spelling) ?? spelling };
  });
}

/** What `spelling` says, if it is exactly one label in backticks. */
export function readBackticked(spelling: string): string | undefined {
  if (!spelling.startsWith("`")) return undefined;
  const { tokens, diagnostics } = tokenize(spelling);
  const isOneLabel = tokens.length === 1 && tokens[0].kind === "label";
  return isOneLabel && !diagnostics.some(({ code }) => code === "UNTERMINATED_LABEL") ? tokens[0].value : undefined;
}

/** The label under a cursor, or else the one that ends at it. */
export function mentionAt(document: DselDocument, offset: number): Mention | undefined {
  return listMentions(document, { start: Math.max(offset - 1, 0), end: Math.min(offset + 1, document.text.length) }).at(
    -1,
  );
}

/** Every mention of the label at a cursor. */
export function mentionsOfLabelAt(document: DselDocument, offset: number): Mention[] {
  const label = mentionAt(document, offset)?.label;
  return label === undefined ? [] : listMentions(document).filter((mention) => mention.label === label);
}
