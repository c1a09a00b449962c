import { normalizeLineEnds } from "../scan/references.ts";
import type { Location } from "../types.ts";
import { type DocumentJSON, toJSON } from "./json.ts";
import type { XMLElement, XMLNode } from "./nodes.ts";
import { serialize, serializeProlog } from "./serialize.ts";
import { collectText } from "./text.ts";
import { findElements, hasName, hasResolvedName, isElement } from "./walk.ts";

export class XMLDeclaration {
  version: string | undefined;
  encoding: string | undefined;
  standalone: boolean | undefined;
  location: Location | undefined;

  constructor(version?: string, encoding?: string, standalone?: boolean, location?: Location) {
    this.version = version;
    this.encoding = encoding;
    this.standalone = standalone;
    this.location = location;
  }
}

export class XMLDoctype {
  name: string | undefined;
  publicId: string | undefined;
  systemId: string | undefined;
  location: Location | undefined;
  /** The declarations between `[` and `]`, if they are well-formed. Processing instructions there become nodes. */
  internalSubset: string | undefined = undefined;
  notations: { name: string; publicId?: string | undefined; systemId?: string | undefined }[] = [];

  constructor(name?: string, publicId?: string, systemId?: string, location?: Location) {
    this.name = name;
    this.publicId = publicId;
    this.systemId = systemId;
    this.location = location;
  }
}

/** Queries look under every top-level element, since a reply seldom has just one. */
export class XMLDocument {
  declaration: XMLDeclaration | undefined = undefined;
  doctype: XMLDoctype | undefined = undefined;
  /** The first top-level element. */
  root: XMLElement | undefined = undefined;
  /** Every top-level node, prose included. */
  children: XMLNode[] = [];
  /** For the caller's own use: declarations are on the elements that make them. */
  namespaces = new Map<string, string>();
  /** @internal White space after the last child that is no node itself. */
  spaceAtEnd = "";

  addChild(child: XMLNode): void {
    this.children.push(child);
    if (isElement(child)) this.root ??= child;
  }

  findElement(name: string): XMLElement | undefined {
    return findElements(this.children, hasName(name), 1)[0];
  }

  findAllElements(name: string): XMLElement[] {
    return findElements(this.children, hasName(name));
  }

  findByNS(namespace: string | undefined, localName: string): XMLElement | undefined {
    return findElements(this.children, hasResolvedName(namespace, localName), 1)[0];
  }

  findAllByNS(namespace: string | undefined, localName: string): XMLElement[] {
    return findElements(this.children, hasResolvedName(namespace, localName));
  }

  getAllElements(): XMLElement[] {
    return findElements(this.children, () => true);
  }

  /** All text in the document, as XML reads it. */
  getText(): string {
    return collectText(this.children) + normalizeLineEnds(this.spaceAtEnd);
  }

  /** Plain data without cycles. */
  toJSON(): DocumentJSON {
    const { declaration, doctype } = this;
    return {
      ...(declaration && { declaration: { ...declaration } }),
      ...(doctype && { doctype: { ...doctype } }),
      children: toJSON(this.children),
    };
  }

  /** XML that parses to the same tree. It is a well-formed document if there is one root and no prose. */
  toString(): string {
    return serializeProlog(this) + serialize(this.children) + this.spaceAtEnd;
  }
}
