import type { Highlight } from "../../../bindings/wasm/highlight.ts";
import { LuciformXMLScanner } from "../../../bindings/xml/index.ts";

/** XML has no Tree-sitter grammar here, so its colours come from its scanner. */
export function highlightTags(text: string): Highlight[] {
  const scanner = new LuciformXMLScanner(text);
  const highlights: Highlight[] = [];
  for (let start = 0, token = scanner.next(); token; token = scanner.next()) {
    const end = scanner.getPosition();
    if (token.type !== "Text") highlights.push({ start, end, capture: token.tagName ? "tag" : "comment" });
    start = end;
  }
  return highlights;
}
