/** Each code, with what it means and what to do about it. */
const CATALOGUE = {
  INVALID_CHARACTER: ["A character or reference is not allowed here", "Escape the character, or remove it"],
  MALFORMED_TAG: ["A tag is misspelt or cut off", "Write the tag as <name> or </name>"],
  UNCLOSED_TAG: ["An element is never closed", "Add its end tag; if the text was cut off, treat its value as partial"],
  MISMATCHED_TAG: ["An end tag does not match the open element", "Close the innermost element first, by its own name"],
  DUPLICATE_ATTRIBUTE: ["An attribute is given twice", "Keep one of the two"],
  INVALID_ATTRIBUTE: ["An attribute is badly quoted or past a limit", 'Write it as name="value"'],
  MISSING_ROOT: ["The document has no element", "Wrap the content in one element"],
  MULTIPLE_ROOTS: ["The document has several top-level elements", "Wrap them in one, or use a permissive mode"],
  INVALID_NESTING: ["Content stands where it may not", "Move it inside an element, or use a permissive mode"],
  INVALID_CDATA: ["A CDATA section is not closed", "End the section with ]]>"],
  INVALID_COMMENT: ["A comment is not closed, or holds --", "End the comment with -->, and use no -- inside it"],
  INVALID_PI: ["A processing instruction or the XML declaration is faulty", "Write it as <?target data?>"],
  INVALID_DOCTYPE: ["The DOCTYPE is faulty or out of place", "Correct it and put it before the root, or remove it"],
  INVALID_NAMESPACE: ["A namespace declaration is not allowed", "Bind a prefix of your own to a URI of your own"],
  UNDEFINED_PREFIX: ["A prefix is not declared", 'Declare it with xmlns:prefix="uri", or pass namespaces: false'],
  XMLNS_PREFIX_RESERVED: ["The prefix xmlns is only for declarations", "Choose another prefix"],
  XML_PREFIX_URI: ["The prefix xml and its URI belong only to each other", "Remove the declaration; xml needs none"],
  BAD_QNAME: ["A name has a colon in the wrong place", "Write it as prefix:name, or pass namespaces: false"],
  ATTR_MISSING_SPACE: ["Two attributes touch", "Put a space between them"],
  ATTR_NO_VALUE: ["An attribute has no quoted value", 'Write it as name="value"'],
  ENTITY_EXPANSION_LIMIT: ["Entities expand too far", "If you trust the document, raise entityExpansionLimit"],
  MAX_DEPTH_EXCEEDED: ["Elements nest too deeply", "If you trust the document, raise maxDepth"],
  MAX_TEXT_LENGTH_EXCEEDED: ["A piece of text is too long", "If you trust the document, raise the limit"],
  RECOVERY_ATTEMPTED: ["The text needed more repairs than allowed", "Mend the faults above, or raise maxRecoveries"],
  PARTIAL_PARSE: ["Only part of the input was read", "Treat the tree as incomplete"],
} as const;

export type Code = keyof typeof CATALOGUE;

function tabulate(cell: (code: Code) => string): Readonly<Record<Code, string>> {
  const codes = Object.keys(CATALOGUE) as Code[];
  return Object.fromEntries(codes.map((code) => [code, cell(code)])) as Record<Code, string>;
}

/** Every code, under its own name. */
export const XML_ERROR_CODES = tabulate((code) => code) as { readonly [Name in Code]: Name };
/** What each code means in general. A diagnostic's own message is more exact. */
export const XML_ERROR_MESSAGES = tabulate((code) => CATALOGUE[code][0]);
/** What to do about each code in general. */
export const XML_ERROR_SUGGESTIONS = tabulate((code) => CATALOGUE[code][1]);
