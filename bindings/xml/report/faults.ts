// Everything that can be wrong with a text: its code, how grave it is, what to say, and how to repair it.

import type { Fix } from "../../core/diagnostic.ts";
import { escapeMarkup, numericReference } from "../../core/escape.ts";
import { excerpt } from "../../core/excerpt.ts";
import type { OffsetRange, Span } from "../../core/position.ts";
import { repairComment } from "../scan/references.ts";
import type { Code } from "./codes.ts";

/**
 * How grave a fault is. With the mode, this decides its severity.
 * - `note`: nothing was repaired. Always a warning.
 * - `slip`: the repair loses nothing. A warning in the default mode, and an error in the others.
 * - `error`: the repair is a guess. Always an error.
 * - `limit`: an error that stops the reading.
 */
export type Gravity = "note" | "slip" | "error" | "limit";

/** Where a fault is. `span` is set if the text there may since have been forgotten. */
export interface Place extends OffsetRange {
  span?: Span | undefined;
}

export interface Fault extends Place {
  code: Code;
  gravity: Gravity;
  message: string;
  suggestion?: string | undefined;
  fix?: Fix | undefined;
  /** How many more slips follow this one, for which its token had no room. */
  unlisted?: number;
}

export function fault(code: Code, gravity: Gravity, place: Place, message: string, remedy?: Fix | string): Fault {
  const [fix, suggestion] = typeof remedy === "string" ? [undefined, remedy] : [remedy, undefined];
  return { code, gravity, message, start: place.start, end: place.end, span: place.span, fix, suggestion };
}

const range = (start: number, end: number): OffsetRange => ({ start, end });
const named = (name: string, start: number): OffsetRange => range(start, start + name.length);
const edit = (title: string, start: number, end: number, text: string): Fix => ({
  title,
  edits: [{ start, end, text }],
});
const escapeLessThan = (start: number, end: number): Fix =>
  edit("Write < as &lt;", start, end, "&lt;".repeat(end - start));
const quoted = (value: string): string => `"${escapeMarkup(value, /"/g)}"`;

// Text

export function bareLessThan(start: number, end: number): Fault {
  const fix = escapeLessThan(start, end);
  return fault("INVALID_CHARACTER", "slip", range(start, end), "This < begins no tag, so it is read as text.", fix);
}

export function bareAmpersand(reference: string | undefined, at: number): Fault {
  const reason = reference ? `&${excerpt(reference)}; is no character that XML allows` : "This & begins no reference";
  const fix = edit("Write & as &amp;", at, at + 1, "&amp;");
  return fault("INVALID_CHARACTER", "slip", range(at, at + 1), `${reason}, so it is read as text.`, fix);
}

/** As a note, the name may be declared in a DTD that was not read. The text is then well-formed, and needs no fix. */
export function htmlName(written: string, character: string, place: Place, gravity: Gravity, isHere: boolean): Fault {
  const message = `${written} is not declared in this document, so it is read as HTML reads it.`;
  const title = `Write ${numericReference(character)}`;
  if (gravity === "note") return fault("INVALID_DOCTYPE", gravity, place, message, title);
  const remedy = isHere ? edit(title, place.start, place.end, numericReference(character)) : title;
  return fault("INVALID_CHARACTER", gravity, place, message, remedy);
}

export function forbiddenCharacter(code: number, at: number): Fault {
  const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  return fault(
    "INVALID_CHARACTER",
    "slip",
    range(at, at + 1),
    `XML does not allow the character ${name}.`,
    "Remove it",
  );
}

export function cdataEndInText(at: number): Fault {
  const fix = edit("Write > as &gt;", at + 2, at + 3, "&gt;");
  return fault("INVALID_CHARACTER", "slip", range(at, at + 3), "]]> may only end a CDATA section.", fix);
}

// Tags

export function strayInTag(what: string, start: number, end: number): Fault {
  const message = `A tag may not have ${what} here.`;
  return fault("MALFORMED_TAG", "slip", range(start, end), message, edit("Remove it", start, end, ""));
}

export function missingBracket(written: string, start: number, end: number): Fault {
  const message = `The tag ${excerpt(written)} has no >.`;
  return fault("MALFORMED_TAG", "error", range(start, end), message, edit("Add >", end, end, ">"));
}

export function untidyEndTag(name: string, start: number, end: number): Fault {
  const fix = edit(`Write </${excerpt(name)}>`, start, end, `</${name}>`);
  return fault("MALFORMED_TAG", "slip", range(start, end), "An end tag holds only the name, right after </.", fix);
}

/** The fix removes half an end tag, since another fix adds the whole one. It escapes anything else, to keep it as text. */
export function cutTag(written: string, start: number): Fault {
  const place = named(written, start);
  const fix =
    written[1] === "/" ? edit("Remove the partial tag", start, place.end, "") : escapeLessThan(start, start + 1);
  const message = `The input is cut off inside the tag ${excerpt(written).replace(/\s+/g, " ")}`;
  return fault("MALFORMED_TAG", "error", place, message, fix);
}

export function badName(name: string, place: Place): Fault {
  return fault("BAD_QNAME", "slip", place, `${excerpt(name)} is not a prefix and a name with one colon between them.`);
}

export function valueOfTagName(value: string, start: number, end: number): Fault {
  const fix = edit(`Write name=${quoted(excerpt(value))}`, start, end, ` name=${quoted(value)}`);
  const message = 'A tag\'s name cannot have a value, so this is read as the attribute "name".';
  return fault("MALFORMED_TAG", "slip", range(start, end), message, fix);
}

// Attributes

export function missingSpace(name: string, start: number): Fault {
  const message = `There is no space before the attribute ${excerpt(name)}.`;
  return fault("ATTR_MISSING_SPACE", "slip", named(name, start), message, edit("Add a space", start, start, " "));
}

export function missingValue(name: string, start: number): Fault {
  const place = named(name, start);
  const fix = edit('Add =""', place.end, place.end, '=""');
  return fault("ATTR_NO_VALUE", "slip", place, `The attribute ${excerpt(name)} has no value, so it is empty.`, fix);
}

export function unquotedValue(name: string, start: number, value: string, valueStart: number): Fault {
  const fix = edit("Quote the value", valueStart, valueStart + value.length, quoted(value));
  return fault("ATTR_NO_VALUE", "slip", named(name, start), `The value of ${excerpt(name)} has no quotes.`, fix);
}

export function misquotedValue(name: string, value: string, quote: number, curly: boolean): Fault {
  const place = range(quote, quote + value.length + 2);
  const message = `The value of ${excerpt(name)} ${curly ? "is in curly quotes" : "holds its own quote mark"}.`;
  return fault("INVALID_ATTRIBUTE", "slip", place, message, edit("Quote it anew", quote, place.end, quoted(value)));
}

export function unclosedQuote(name: string, mark: string, quote: number, end: number): Fault {
  const message = `The value of ${excerpt(name)} has no closing quote, so it ends with the tag.`;
  return fault("INVALID_ATTRIBUTE", "slip", range(quote, end), message, edit(`Add ${mark}`, end, end, mark));
}

export function duplicateAttribute(name: string, start: number): Fault {
  const message = `The attribute ${excerpt(name)} is given twice; the last value counts.`;
  return fault("DUPLICATE_ATTRIBUTE", "slip", named(name, start), message);
}

// Nesting

const closers = (names: string[]): string => names.map((name) => `</${name}>`).join("");

export function unclosedElement(name: string, startTag: Place, end: number): Fault {
  const fix = edit(`Add </${excerpt(name)}>`, end, end, closers([name]));
  return fault("UNCLOSED_TAG", "error", startTag, `The input ends before <${excerpt(name)}> is closed.`, fix);
}

/** `unclosed` lists the innermost first. */
export function earlyEndTag(name: string, tag: OffsetRange, unclosed: string[]): Fault {
  const fix = edit(`Add ${excerpt(closers(unclosed))}`, tag.start, tag.start, closers(unclosed));
  const message = `</${excerpt(name)}> comes while <${excerpt(unclosed[0])}> is still open, so it closes that too.`;
  return fault("MISMATCHED_TAG", "error", tag, message, fix);
}

export function misnamedEndTag(name: string, tag: OffsetRange, openName: string, gravity: Gravity): Fault {
  const fix = edit(`Write </${excerpt(openName)}>`, tag.start, tag.end, closers([openName]));
  return fault(
    "MISMATCHED_TAG",
    gravity,
    tag,
    `</${excerpt(name)}> is read as the end of <${excerpt(openName)}>.`,
    fix,
  );
}

/** There is no fix: the tag may be left over, or meant as text, or its start tag may be missing. */
export function strayEndTag(name: string, tag: OffsetRange): Fault {
  const suggestion = "Remove it or write its < as &lt;. If its start tag was in the prompt, pass startsInside";
  return fault("MISMATCHED_TAG", "error", tag, `</${excerpt(name)}> closes nothing, so it is skipped.`, suggestion);
}

// Sections

const SECTIONS = {
  comment: ["INVALID_COMMENT", "comment"],
  instruction: ["INVALID_PI", "processing instruction"],
  doctype: ["INVALID_DOCTYPE", "DOCTYPE"],
  cdata: ["INVALID_CDATA", "CDATA section"],
} as const;

/** The closer belongs from `start` to `end`, where part of it may stand already. */
export function unterminated(
  type: keyof typeof SECTIONS,
  opener: Place,
  closer: string,
  start: number,
  end: number,
): Fault {
  const [code, noun] = SECTIONS[type];
  // A DOCTYPE may lack a quote or a bracket as well.
  const fix = type === "doctype" ? undefined : edit(`Add ${closer}`, start, end, closer);
  return fault(code, "error", opener, `This ${noun} has no ${closer}.`, fix);
}

export function hyphensInComment(content: string, start: number, end: number): Fault {
  const fix = edit("Space the hyphens out", start, end, `<!--${repairComment(content)}-->`);
  return fault("INVALID_COMMENT", "slip", range(start, end), "A comment may not hold -- or end with -.", fix);
}

export function misplacedDoctype(start: number, end: number): Fault {
  const message = "A DOCTYPE may come only once, before the first element, so this is read as text.";
  return fault("INVALID_DOCTYPE", "slip", range(start, end), message, escapeLessThan(start, start + 1));
}

// Limits

const LENGTH_LIMITS = { maxTextLength: "text", maxCommentLength: "comment", maxPILength: "processing instruction" };
export type LengthLimit = keyof typeof LENGTH_LIMITS;

function pastLimit(code: Code, place: Place, what: string, option: string, limit: number): Fault {
  const message = `${what} than ${option} allows (${limit}), so reading stops here.`;
  return fault(code, "limit", place, message, `If you trust the document, raise ${option}`);
}

export function tooLong(option: LengthLimit, limit: number, start: number, end: number): Fault {
  const what = `This ${LENGTH_LIMITS[option]} is longer`;
  return pastLimit("MAX_TEXT_LENGTH_EXCEEDED", range(start, end), what, option, limit);
}

export function tooDeep(name: string, tag: Place, limit: number): Fault {
  return pastLimit("MAX_DEPTH_EXCEEDED", tag, `<${excerpt(name)}> lies deeper`, "maxDepth", limit);
}

export function valueTooLong(name: string, place: Place, limit: number): Fault {
  return pastLimit("INVALID_ATTRIBUTE", place, `The value of ${excerpt(name)} is longer`, "maxAttrValueLength", limit);
}

export function tooManyAttributes(tagName: string, place: Place, limit: number): Fault {
  return pastLimit("INVALID_ATTRIBUTE", place, `<${excerpt(tagName)}> has more attributes`, "maxAttrCount", limit);
}

export function expandsTooFar(what: string, place: Place, limit: number): Fault {
  return pastLimit("ENTITY_EXPANSION_LIMIT", place, `${excerpt(what)} expands further`, "entityExpansionLimit", limit);
}

export function tooLarge(place: Place, limit: number): Fault {
  return pastLimit("PARTIAL_PARSE", place, "The document needs more megabytes of memory", "maxMemory", limit);
}

export function wrongEncoding(message: string, gravity: Gravity, where?: Span): Fault {
  const start = { offset: 0, line: 1, column: 1 };
  const span = where ?? { start, end: start };
  const suggestion = "Save the text as UTF-8, or declare the encoding that it really has";
  return fault(
    "INVALID_CHARACTER",
    gravity,
    { start: span.start.offset, end: span.end.offset, span },
    message,
    suggestion,
  );
}
