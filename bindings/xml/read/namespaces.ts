// The rules of https://www.w3.org/TR/xml-names/

import { excerpt } from "../../core/excerpt.ts";
import type { Code } from "../report/codes.ts";
import { badName, fault, type Gravity } from "../report/faults.ts";
import type { Report } from "../report/report.ts";
import { toList } from "../scan/attributes.ts";
import {
  declaredPrefix,
  isNamespaceDeclaration,
  isQualifiedName,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from "../scan/names.ts";
import type { Token } from "../scan/token.ts";

/** More names than most vocabularies have, and few enough that a stream of new ones does not grow memory. */
const MAX_REMEMBERED = 128;

/** Checks names against the prefixes in scope. */
export class NamespaceScope {
  /** For each prefix in scope, its URIs from the outermost declaration inwards. */
  readonly #bindings = new Map([["xml", [XML_NAMESPACE]]]);
  /** Names that were found to be in order under these bindings, with what `#resolve` gave. */
  readonly #resolved = new Map<string, string>();
  readonly #report: Report;

  constructor(report: Report) {
    this.#report = report;
  }

  /** Returns the prefixes that the tag declares, if any, for `leave`. */
  enter(tag: Token): string[] | undefined {
    const attributes = tag.ownAttributes && toList(tag.ownAttributes);
    const prefixes = attributes && this.#declare(attributes, tag);
    if (!this.#resolved.has(tag.value)) this.#checkElementName(tag);
    if (attributes) this.#checkAttributes(attributes, tag);
    return prefixes;
  }

  leave(prefixes: string[]): void {
    this.#resolved.clear();
    for (const prefix of prefixes) {
      const uris = this.#bindings.get(prefix) as string[];
      uris.pop();
      if (uris.length === 0) this.#bindings.delete(prefix);
    }
  }

  #declare(attributes: string[], tag: Token): string[] | undefined {
    let prefixes: string[] | undefined;
    for (let at = 0; at < attributes.length; at += 2) {
      const name = attributes[at];
      if (!isNamespaceDeclaration(name)) continue;
      this.#resolved.clear();
      const uri = attributes[at + 1];
      const prefix = declaredPrefix(name);
      if (this.#checkSpelling(name, tag)) this.#checkDeclaration(prefix, uri, tag);
      const uris = this.#bindings.get(prefix);
      if (uris) uris.push(uri);
      else this.#bindings.set(prefix, [uri]);
      prefixes ??= [];
      prefixes.push(prefix);
    }
    return prefixes;
  }

  #checkDeclaration(prefix: string, uri: string, tag: Token): void {
    if (prefix === "xmlns") {
      this.#complain("XMLNS_PREFIX_RESERVED", "error", tag, "The prefix xmlns may not be declared.");
    } else if ((prefix === "xml") !== (uri === XML_NAMESPACE)) {
      this.#complain("XML_PREFIX_URI", "error", tag, `The prefix xml, and no other, stands for ${XML_NAMESPACE}.`);
    } else if (uri === XMLNS_NAMESPACE) {
      this.#complain("INVALID_NAMESPACE", "error", tag, `No prefix may stand for ${XMLNS_NAMESPACE}.`);
    } else if (uri === "" && prefix !== "") {
      this.#complain("INVALID_NAMESPACE", "error", tag, `The prefix ${excerpt(prefix)} needs a URI that is not empty.`);
    }
  }

  #checkElementName(tag: Token): void {
    if (!tag.value.startsWith("xmlns:")) this.#resolve(tag.value, tag);
    else this.#complain("XMLNS_PREFIX_RESERVED", "error", tag, "An element may not have the prefix xmlns.");
  }

  #checkAttributes(attributes: string[], tag: Token): void {
    let first: string | undefined;
    let seen: Set<string> | undefined;
    for (let at = 0; at < attributes.length; at += 2) {
      const name = attributes[at];
      const expanded = isNamespaceDeclaration(name) ? "" : (this.#resolved.get(name) ?? this.#resolve(name, tag));
      if (expanded === "") continue;
      if (first === undefined) {
        first = expanded;
        continue;
      }
      seen ??= new Set([first]);
      if (seen.has(expanded)) {
        this.#complain(
          "DUPLICATE_ATTRIBUTE",
          "slip",
          tag,
          `${excerpt(name)} repeats an attribute under another prefix.`,
        );
      }
      seen.add(expanded);
    }
  }

  /** The local name and its URI as one string, or "" if the name has no prefix or a faulty one. */
  #resolve(name: string, tag: Token): string {
    const colon = name.indexOf(":");
    let expanded = "";
    if (colon !== -1) {
      if (!this.#checkSpelling(name, tag)) return "";
      const uri = this.#bindings.get(name.slice(0, colon))?.at(-1);
      if (uri === undefined) {
        this.#complain("UNDEFINED_PREFIX", "slip", tag, `The prefix of ${excerpt(name)} is not declared.`);
        return "";
      }
      expanded = `${name.slice(colon)} ${uri}`;
    }
    if (this.#resolved.size === MAX_REMEMBERED) this.#resolved.clear();
    this.#resolved.set(name, expanded);
    return expanded;
  }

  #checkSpelling(name: string, tag: Token): boolean {
    const qualified = isQualifiedName(name);
    if (!qualified) this.#report.add(badName(name, tag));
    return qualified;
  }

  #complain(code: Code, gravity: Gravity, tag: Token, message: string): void {
    this.#report.add(fault(code, gravity, tag, message));
  }
}
