// The parts of declarations that are only checked or returned: https://www.w3.org/TR/xml/#sec-logical-struct

import type { Cursor } from "./cursor.ts";

export interface ExternalId {
  publicId?: string | undefined;
  systemId?: string | undefined;
}

const PUBLIC_ID = /^[ \r\na-zA-Z0-9\-'()+,./:=?;!*#@$_%]*$/;
const OCCURRENCE = /[?*+]/y;
const TOKENIZED_TYPE = /IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y;

/** Only a notation may have a public identifier alone. */
export function readExternalId(cursor: Cursor, systemIdOptional = false): ExternalId | undefined {
  const systemId = (): string => cursor.quoted("a system identifier in quotes");
  if (cursor.accept("SYSTEM")) {
    cursor.space();
    return { systemId: systemId() };
  }
  if (!cursor.accept("PUBLIC")) return undefined;
  cursor.space();
  const written = cursor.quoted("a public identifier in quotes", (value) => PUBLIC_ID.test(value));
  const publicId = written.trim().replace(/\s+/g, " ");
  const spaced = cursor.acceptSpace();
  if (systemIdOptional && !cursor.atQuote) return { publicId };
  if (!spaced) cursor.fail("white space and a system identifier");
  return { publicId, systemId: systemId() };
}

export function skipContentSpec(cursor: Cursor): void {
  if (cursor.accept("EMPTY") || cursor.accept("ANY")) return;
  cursor.expect("(");
  cursor.acceptSpace();
  if (!cursor.accept("#PCDATA")) skipChildrenModel(cursor);
  else if (skipAlternatives(cursor, () => cursor.qualifiedName()) > 0) cursor.expect("*");
  else cursor.accept("*");
}

/** Nested choices and sequences, after the first `(`. Each open group remembers which separator it uses. */
function skipChildrenModel(cursor: Cursor): void {
  const separators = [""];
  for (;;) {
    for (cursor.acceptSpace(); cursor.accept("("); cursor.acceptSpace()) separators.push("");
    cursor.qualifiedName();
    cursor.acceptMatch(OCCURRENCE);
    for (cursor.acceptSpace(); cursor.accept(")"); cursor.acceptSpace()) {
      cursor.acceptMatch(OCCURRENCE);
      separators.pop();
      if (separators.length === 0) return;
    }
    const separator = separators.pop() || (cursor.text[cursor.at] === "|" ? "|" : ",");
    if (!cursor.accept(separator)) cursor.fail(`${separator} or )`);
    separators.push(separator);
  }
}

/** Skips `| item | item )` and counts the items. */
function skipAlternatives(cursor: Cursor, skipItem: () => void): number {
  let count = 0;
  for (cursor.acceptSpace(); cursor.accept("|"); cursor.acceptSpace()) {
    cursor.acceptSpace();
    skipItem();
    count++;
  }
  cursor.expect(")");
  return count;
}

/** Returns whether values of the type are lists of tokens, in which white space collapses. */
export function readAttributeType(cursor: Cursor): boolean {
  if (cursor.accept("CDATA")) return false;
  if (cursor.acceptMatch(TOKENIZED_TYPE)) return true;
  const isNotation = cursor.accept("NOTATION");
  if (isNotation) cursor.space();
  if (!cursor.accept("(")) cursor.fail("an attribute type");
  const skipItem = (): unknown => (isNotation ? cursor.name() : cursor.nameToken());
  cursor.acceptSpace();
  skipItem();
  skipAlternatives(cursor, skipItem);
  return true;
}
