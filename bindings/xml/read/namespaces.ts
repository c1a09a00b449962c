// The rules of https://www.w3.org/TR/xml-names/

import type { Code } from "../report/codes.ts";
import { clip, fault, type Gravity } from "../report/faults.ts";
import type { Report } from "../report/report.ts";
import { isName } from "../scan/characters.ts";
import { isNamespaceDeclaration } from "../scan/start-tag.ts";
import type { Token } from "../scan/token.ts";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** The prefix that `xmlns` or `xmlns:p` declares; the default namespace has the empty one. */
export const declaredPrefix = (attribute: string): string => attribute.slice("xmlns:".length);

export function involvesNamespaces({ value, attributes }: Token): boolean {
  if (value.includes(":")) return true;
  if (!attributes) return false;
  for (const name of attributes.keys()) if (name === "xmlns" || name.includes(":")) return true;
  return false;
}

/** Checks names against the prefixes in scope. */
export class NamespaceScope {
  /** For each prefix in scope, its URIs from the outermost declaration inwards. */
  readonly #bindings = new Map([["xml", [XML_NAMESPACE]]]);
  readonly #report: Report;

  constructor(report: Report) {
    this.#report = report;
  }

  /** Returns the prefixes that the tag declares, for `leave`. */
  enter(tag: Token): string[] {
    const attributes = [...(tag.attributes ?? [])];
    const prefixes: string[] = [];
    for (const [name, uri] of attributes) {
      if (!isNamespaceDeclaration(name)) continue;
      const prefix = declaredPrefix(name);
      if (this.#isQualifiedName(name, tag)) this.#checkDeclaration(prefix, uri, tag);
      const uris = this.#bindings.get(prefix);
      if (uris) uris.push(uri);
      else this.#bindings.set(prefix, [uri]);
      prefixes.push(prefix);
    }

    if (tag.value.startsWith("xmlns:")) {
      this.#complain("XMLNS_PREFIX_RESERVED", "error", tag, "An element may not have the prefix xmlns.");
    } else {
      this.#expand(tag.value, tag);
    }
    const seen = new Set<string>();
    for (const [name] of attributes) {
      const expanded = isNamespaceDeclaration(name) ? undefined : this.#expand(name, tag);
      if (expanded === undefined) continue;
      if (seen.has(expanded)) {
        this.#complain("DUPLICATE_ATTRIBUTE", "slip", tag, `${clip(name)} repeats an attribute under another prefix.`);
      }
      seen.add(expanded);
    }
    return prefixes;
  }

  leave(prefixes: string[]): void {
    for (const prefix of prefixes) {
      const uris = this.#bindings.get(prefix) as string[];
      uris.pop();
      if (uris.length === 0) this.#bindings.delete(prefix);
    }
  }

  #checkDeclaration(prefix: string, uri: string, tag: Token): void {
    if (prefix === "xmlns") {
      this.#complain("XMLNS_PREFIX_RESERVED", "error", tag, "The prefix xmlns may not be declared.");
    } else if ((prefix === "xml") !== (uri === XML_NAMESPACE)) {
      this.#complain("XML_PREFIX_URI", "error", tag, `The prefix xml, and no other, stands for ${XML_NAMESPACE}.`);
    } else if (uri === XMLNS_NAMESPACE) {
      this.#complain("INVALID_NAMESPACE", "error", tag, `No prefix may stand for ${XMLNS_NAMESPACE}.`);
    } else if (uri === "" && prefix !== "") {
      this.#complain("INVALID_NAMESPACE", "error", tag, `The prefix ${clip(prefix)} needs a URI that is not empty.`);
    }
  }

  /** The local name and URI of a prefixed name, as one string. */
  #expand(name: string, tag: Token): string | undefined {
    const colon = name.indexOf(":");
    if (colon === -1 || !this.#isQualifiedName(name, tag)) return undefined;
    const prefix = name.slice(0, colon);
    const uri = this.#bindings.get(prefix)?.at(-1);
    if (uri !== undefined) return `${name.slice(colon + 1)} ${uri}`;
    this.#complain("UNDEFINED_PREFIX", "slip", tag, `The prefix of ${clip(name)} is not declared.`);
    return undefined;
  }

  #isQualifiedName(name: string, tag: Token): boolean {
    const parts = name.split(":");
    if (parts.length <= 2 && parts.every(isName)) return true;
    this.#complain("BAD_QNAME", "slip", tag, `${clip(name)} is not a prefix and a name with one colon between them.`);
    return false;
  }

  #complain(code: Code, gravity: Gravity, tag: Token, message: string): void {
    this.#report.add(fault(code, gravity, tag, message));
  }
}
