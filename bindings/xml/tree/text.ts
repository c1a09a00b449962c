import { GrowingText } from "../scan/growing-text.ts";
import { decodeCharacterData, normalizeLineEnds } from "../scan/references.ts";
import type { ElementData, NodeData } from "./data.ts";
import { walk } from "./walk.ts";

/** The text in and below `nodes`. The white space before `top` lies outside it, and is left out. */
export function collectText(nodes: readonly NodeData[], top?: NodeData): string {
  const text = new GrowingText();
  walk(
    nodes,
    (node) => {
      if (node !== top) text.add(normalizeLineEnds(node.spaceBefore));
      if (node === top || node.type === "text" || node.type === "cdata") text.add(decodedContent(node));
      return undefined;
    },
    (element: ElementData) => text.add(normalizeLineEnds(element.spaceAtEnd)),
  );
  return text.take();
}

function decodedContent({ content = "", origin }: NodeData): string {
  if (!origin?.undecoded) return content;
  if (origin.undecoded === "literal") return normalizeLineEnds(content);
  return decodeCharacterData(content, origin.source.namedCharacters);
}
