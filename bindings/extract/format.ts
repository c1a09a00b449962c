import type { Diagnostic } from "../core/diagnostic.ts";
import type { XMLDocument } from "../xml/index.ts";
import { isElement, walk } from "../xml/internal.ts";
import { XMLFormatError } from "./errors.ts";

export function formatError(error: Diagnostic, text: string, document: XMLDocument): XMLFormatError {
  const { span } = error;
  const written = text.slice(span.start.offset, span.end.offset);
  if (error.code === "MISMATCHED_TAG") {
    const opened = innermostAt(document, span.start.offset);
    const closed = written.slice(2, -1).trim();
    return new XMLFormatError(
      `Mismatched tags: opened <${opened.toLowerCase()}>, but closed </${closed.toLowerCase()}>`,
      span,
    );
  }
  if (error.code === "MALFORMED_TAG" && span.end.offset < text.length) {
    return new XMLFormatError(`Invalid or empty ${written[1] === "/" ? "close" : "open"} tag: '${written}'`, span);
  }
  const isCutOff = ["UNCLOSED_TAG", "MALFORMED_TAG", "INVALID_CDATA", "INVALID_COMMENT"].includes(error.code);
  return new XMLFormatError(isCutOff ? "Unclosed tags remain. Malformed XML structure." : error.message, span);
}

function innermostAt(document: XMLDocument, offset: number): string {
  let name = "root";
  walk(document.children, (node) => {
    if (!isElement(node) || node.selfClosing || offset < node.contentStart || offset > node.contentEnd) return "skip";
    name = node.name;
    return undefined;
  });
  return name;
}
