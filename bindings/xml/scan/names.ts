// How names are spelt under https://www.w3.org/TR/xml-names/

import { skipName } from "./characters.ts";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

export function isNamespaceDeclaration(attribute: string): boolean {
  return attribute.charCodeAt(0) === 0x78 && (attribute === "xmlns" || attribute.startsWith("xmlns:"));
}

/** The prefix that `xmlns` or `xmlns:p` declares. The default namespace has the empty one. */
export const declaredPrefix = (attribute: string): string => attribute.slice("xmlns:".length);

/** Whether a name has no colon, or one colon between a prefix and a name. */
export function isQualifiedName(name: string): boolean {
  const local = name.indexOf(":") + 1;
  return local === 0 || (local > 1 && !name.includes(":", local) && skipName(name, local) > local);
}
