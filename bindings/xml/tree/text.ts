import { decodeCharacterData, normalizeLineEnds } from "../scan/references.ts";
import type { ElementData, NodeData } from "./data.ts";
import { walk } from "./walk.ts";

/** The text in and below `nodes`. The white space before `top` lies outside it, and is left out. */
export function collectText(nodes: readonly NodeData[], top?: NodeData): string {
  let text = "";
  walk(
    nodes,
    (node) => {
      if (node !== top) text += normalizeLineEnds(node.spaceBefore);
      if (node === top || node.type === "text" || node.type === "cdata") text += decodedContent(node);
      return undefined;
    },
    (element: ElementData) => {
      text += normalizeLineEnds(element.spaceAtEnd);
    },
  );
  return text;
}

function decodedContent({ content = "", undecoded }: NodeData): string {
  if (undecoded === undefined) return content;
  return undecoded === "literal" ? normalizeLineEnds(content) : decodeCharacterData(content);
}
