import type { Span } from "../core/position.ts";

/** The base of everything that `extract` throws about a text or a configuration. */
export class XMLParserError extends Error {
  override name = "XMLParserError";
  /** Where in the text the fault is. A missing tag has the span of what should have held it. */
  readonly span: Span | undefined;

  constructor(message: string, span?: Span) {
    super(message);
    this.span = span;
  }
}

/** A configured tag is missing or repeated, or `strict` made a warning an error. */
export class XMLStructureError extends XMLParserError {
  override name = "XMLStructureError";
}

/** The tags do not pair up, the text is cut off, or it has more tags than `maxTags` allows. */
export class XMLFormatError extends XMLParserError {
  override name = "XMLFormatError";
}

/** The configuration is wrong. It has no span. */
export class XMLConfigError extends XMLParserError {
  override name = "XMLConfigError";
}
