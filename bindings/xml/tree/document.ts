import { normalizeLineEnds } from "../scan/references.ts";
import { type DocumentJSON, toJSON } from "./json.ts";
import { findElements, hasName, hasResolvedName, isElement, type XMLElement, type XMLNode } from "./nodes.ts";
import type { XMLDeclaration, XMLDoctype } from "./prolog.ts";
import { serialize, serializeProlog } from "./serialize.ts";
import { collectText } from "./text.ts";

/** A parsed text. Its queries look under every top-level element, since a reply seldom has just one. */
export class XMLDocument {
  /** The `<?xml ...?>` at its start. */
  declaration: XMLDeclaration | undefined = undefined;
  /** Its `<!DOCTYPE ...>`. */
  doctype: XMLDoctype | undefined = undefined;
  /** The first top-level element. */
  root: XMLElement | undefined = undefined;
  /** Every top-level node, prose included. */
  children: XMLNode[] = [];
  /** For the caller's own use. The parsers put each namespace declaration on the element that makes it. */
  namespaces = new Map<string, string>();
  /** @internal White space after the last child that is no node itself. */
  spaceAtEnd = "";

  /** Appends a top-level node. The first element becomes `root`. */
  addChild(child: XMLNode): void {
    this.children.push(child);
    if (isElement(child)) this.root ??= child;
  }

  /** The first element of that name, in document order. */
  findElement(name: string): XMLElement | undefined {
    return findElements(this.children, hasName(name), 1)[0];
  }

  /** Every element of that name, in document order. */
  findAllElements(name: string): XMLElement[] {
    return findElements(this.children, hasName(name));
  }

  /** The first element with that namespace URI and that name after its prefix. */
  findByNS(namespace: string | undefined, localName: string): XMLElement | undefined {
    return findElements(this.children, hasResolvedName(namespace, localName), 1)[0];
  }

  /** Every element with that namespace URI and that name after its prefix. */
  findAllByNS(namespace: string | undefined, localName: string): XMLElement[] {
    return findElements(this.children, hasResolvedName(namespace, localName));
  }

  /** Every element, in document order. */
  getAllElements(): XMLElement[] {
    return findElements(this.children, () => true);
  }

  /** All text in the document, as XML reads it. */
  getText(): string {
    return collectText(this.children) + normalizeLineEnds(this.spaceAtEnd);
  }

  /** Plain data without cycles. For millions of nodes it throws a `RangeError`, unless `maxMemory` was raised. */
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
    const nodes = this.doctype?.internalSubset ? this.children.filter(isNotFromParameterEntity) : this.children;
    return serializeProlog(this.declaration, this.doctype) + serialize(nodes) + this.spaceAtEnd;
  }
}

/** The DOCTYPE keeps its `%name;`, which will give such an instruction again when it is read. */
function isNotFromParameterEntity({ type, origin, start }: XMLNode): boolean {
  return type !== "pi" || origin?.source.slice(start, start + 1) !== "%";
}
