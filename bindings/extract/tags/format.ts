// Reports the faults in a reply's markup: as llm_xml_parser's exception, or as the diagnostics of `recover`.

import type { Diagnostic } from "../../core/diagnostic.ts";
import { excerpt, wellFormed } from "../../core/excerpt.ts";
import { XMLFormatError } from "../errors.ts";
import type { ExtractCode } from "../types.ts";
import { type Element, type Outline, TOP } from "./outline.ts";
import type { Markup } from "./read.ts";
import type { Reply } from "./reply.ts";
import { configuredName, type Scope } from "./scope.ts";

export function formatError({ code, message, span }: Diagnostic, text: string, outline: Outline): XMLFormatError {
  const written = text.slice(span.start.offset, span.end.offset);
  if (code === "MISMATCHED_TAG") {
    const opened = outline.name(innermostAt(outline, span.start.offset));
    const closed = written.slice(2, -1).trim().toLowerCase();
    return new XMLFormatError(`Mismatched tags: opened <${opened}>, but closed </${closed}>`, span);
  }
  if (code === "MALFORMED_TAG" && span.end.offset < text.length) {
    const kind = written[1] === "/" ? "close" : "open";
    return new XMLFormatError(`Invalid or empty ${kind} tag: '${wellFormed(written)}'`, span);
  }
  const isCutOff = ["UNCLOSED_TAG", "MALFORMED_TAG", "INVALID_CDATA", "INVALID_COMMENT"].includes(code);
  return new XMLFormatError(isCutOff ? "Unclosed tags remain. Malformed XML structure." : message, span);
}

function innermostAt(outline: Outline, offset: number): Element {
  let innermost = TOP;
  for (let element = 0; element < outline.nodeCount && outline.contentStart(element) <= offset; element++) {
    if (outline.ending(element) !== "self" && offset <= outline.contentEnd(element)) innermost = element;
  }
  return innermost;
}

export function reportRepairs(reply: Reply, { outline, errors, unlisted }: Markup, top: Scope): void {
  if (unlisted > 0) reply.findings.omitErrors();
  const endsAreKnown = errors.length > 0 && !hasUnclosedAroundOthers(reply, outline);
  // Stray end tags come in source order, so one pass over the top-level elements finds the element around each.
  let element = top.element + 1;
  const isInValue = (offset: number): boolean => {
    while (element < outline.nodeCount && outline.end(element) <= offset) element = outline.after(element);
    return element < outline.nodeCount && outline.start(element) <= offset;
  };
  for (const { code, message, span, fix } of errors) {
    const diagnostic: Diagnostic<ExtractCode> = { code: code as ExtractCode, severity: "error", message, span };
    const { offset } = span.start;
    if (code === "MISMATCHED_TAG" && outline.stretches.at(offset)?.kind === "skipped" && isInValue(offset)) {
      diagnostic.message = `${excerpt(reply.text.slice(offset, span.end.offset))} closes nothing, so it is kept as text.`;
    }
    if (fix && (endsAreKnown || code === "MALFORMED_TAG")) diagnostic.fix = fix;
    reply.findings.addRepair(diagnostic);
  }
}

/**
 * The XML reader closes an element as late as it can. In `<step>A<step>B` that would put one value inside another, and
 * where the first should end is a guess.
 */
function hasUnclosedAroundOthers({ vocabulary }: Reply, outline: Outline): boolean {
  for (let element = 0; element < outline.nodeCount; element++) {
    const parent = outline.parent(element);
    const name = parent === TOP || outline.isClosed(parent) ? undefined : configuredName(outline, element, vocabulary);
    const parentName = name && configuredName(outline, parent, vocabulary);
    if (name && parentName && (name === parentName || !vocabulary.get(parentName)?.has(name))) return true;
  }
  return false;
}
