import type { Span } from "../../core/position.ts";
import { XML_NAMESPACE } from "../read/namespaces.ts";
import { toLocation } from "../report/report.ts";
import type { Source } from "../scan/source.ts";
import type { Ending, Location } from "../types.ts";
import { type NodeJSON, toJSON } from "./json.ts";
import { serialize } from "./serialize.ts";
import { collectText } from "./text.ts";
import { findElements, hasName, hasResolvedName, isElement } from "./walk.ts";

export type NodeType = "element" | "text" | "comment" | "pi" | "cdata" | "doctype";

/** The end of an element that is still being read. */
export const STILL_OPEN = -1;

/** Shared by all leaves, which are most of a tree. */
const NO_CHILDREN: XMLNode[] = [];
Object.freeze(NO_CHILDREN);

export class XMLNode {
  // Fields that the constructor sets are `declare`d, which spares V8 setting each of them twice.

  declare type: NodeType;
  /** The text of anything but an element. A processing instruction has its target and data as one string. */
  declare content: string | undefined;
  declare children: XMLNode[];
  /** Unset at the top level. */
  parent: XMLNode | undefined = undefined;

  /** @internal Unset on a node that was made by hand. */
  source: Source | undefined = undefined;
  /** @internal */
  start = 0;
  /** @internal */
  end = 0;
  /** @internal Set while `content` or the attributes are as written: "literal" if an `&` in them means nothing. */
  undecoded: "text" | "literal" | undefined = undefined;
  /** @internal White space before this node that is no node itself, but still counts as text. */
  spaceBefore = "";
  #location: Location | undefined;

  constructor(type: NodeType, content?: string, location?: Location) {
    this.type = type;
    this.content = content;
    this.children = type === "element" ? [] : NO_CHILDREN;
    this.#location = location;
  }

  /** Where the node starts. */
  get location(): Location | undefined {
    this.#location ??= this.source && toLocation(this.source.positionAt(this.start));
    return this.#location;
  }

  set location(location: Location | undefined) {
    this.#location = location;
  }

  /** Where the node starts and ends, its tags included. */
  get span(): Span | undefined {
    return this.source?.spanAt(this.start, this.end === STILL_OPEN ? this.readSoFar() : this.end);
  }

  addChild(child: XMLNode): void {
    child.parent = this;
    if (this.children === NO_CHILDREN) this.children = [];
    this.children.push(child);
  }

  /** The first direct child of that name. */
  findChild(name: string): XMLElement | undefined {
    return this.children.find((child): child is XMLElement => isElement(child) && child.name === name);
  }

  findAllChildren(name: string): XMLElement[] {
    return this.children.filter(isElement).filter(hasName(name));
  }

  /** The `content` of the direct text and CDATA children, joined. */
  getTextContent(): string {
    let text = "";
    for (const { type, content = "" } of this.children) if (type === "text" || type === "cdata") text += content;
    return text;
  }

  /** All text below the node, CDATA and white space included, as XML reads it: decoded once, with LF line ends. */
  getText(): string {
    return collectText([this], this);
  }

  /** Plain data without cycles. */
  toJSON(): NodeJSON {
    return toJSON([this])[0];
  }

  /** Well-formed XML that parses to the same tree. */
  toString(): string {
    return serialize([this], this);
  }

  /** @internal */
  protected readSoFar(): number {
    return Math.max(this.start, this.source?.settled ?? 0);
  }
}

export class XMLElement extends XMLNode {
  declare type: "element";
  /** As written, with its prefix. */
  declare name: string;
  /** How the element ended. Only `"tag"` and `"self"` vouch for its content. */
  ending: Ending = "tag";
  selfClosing = false;
  /** Whether the text itself closed the element. */
  closed = false;

  /** @internal */
  contentStart = 0;
  /** @internal */
  contentEnd = 0;
  /** @internal White space after the last child; see `spaceBefore`. */
  spaceAtEnd = "";
  /** @internal Whether a colon in the name marks a prefix. */
  hasNamespaces = true;
  // Most elements have neither, and a Map costs more than all the rest of an element.
  /** @internal */
  ownAttributes: Map<string, string> | undefined = undefined;
  /** @internal */
  ownNamespaces: Map<string, string> | undefined = undefined;

  constructor(name: string, location?: Location) {
    super("element", undefined, location);
    this.name = name;
  }

  /** Without the namespace declarations. */
  get attributes(): Map<string, string> {
    this.ownAttributes ??= new Map();
    return this.ownAttributes;
  }

  set attributes(attributes: Map<string, string>) {
    this.ownAttributes = attributes;
  }

  /** The element's own declarations, by prefix. The default namespace has the empty one. */
  get namespaces(): Map<string, string> {
    this.ownNamespaces ??= new Map();
    return this.ownNamespaces;
  }

  set namespaces(namespaces: Map<string, string>) {
    this.ownNamespaces = namespaces;
  }

  getAttribute(name: string): string | undefined {
    return this.ownAttributes?.get(name);
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== undefined;
  }

  setAttribute(name: string, value: string): void {
    this.attributes.set(name, value);
  }

  removeAttribute(name: string): boolean {
    return this.attributes.delete(name);
  }

  /** Looks only at the element's own declarations. */
  getNamespace(prefix: string): string | undefined {
    return this.ownNamespaces?.get(prefix);
  }

  setNamespace(prefix: string, uri: string): void {
    this.namespaces.set(prefix, uri);
  }

  /** The name without its prefix, and the URI that the nearest declaration gives it. */
  getResolvedName(): { namespace?: string | undefined; local: string } {
    const colon = this.hasNamespaces ? this.name.indexOf(":") : -1;
    const prefix = this.name.slice(0, Math.max(0, colon));
    let namespace = prefix === "xml" ? XML_NAMESPACE : undefined;
    for (let node: XMLNode | undefined = this; node && namespace === undefined; node = node.parent) {
      if (isElement(node)) namespace = node.getNamespace(prefix);
    }
    return { namespace: namespace || undefined, local: this.name.slice(colon + 1) };
  }

  /** The first element of that name, in document order, starting with this one. */
  findElement(name: string): XMLElement | undefined {
    return findElements([this], hasName(name), 1)[0];
  }

  findAllElements(name: string): XMLElement[] {
    return findElements([this], hasName(name));
  }

  findByNS(namespace: string | undefined, localName: string): XMLElement | undefined {
    return findElements([this], hasResolvedName(namespace, localName), 1)[0];
  }

  findAllByNS(namespace: string | undefined, localName: string): XMLElement[] {
    return findElements([this], hasResolvedName(namespace, localName));
  }

  /** The names from the top level down, like `reply/step/tool`. */
  getPath(): string {
    const names: string[] = [];
    for (let node: XMLNode | undefined = this; node; node = node.parent) if (isElement(node)) names.push(node.name);
    return names.reverse().join("/");
  }

  /** The exact source between the element's tags. One made by hand, or by an entity, gives its children as XML. */
  getInnerSource(): string {
    const { source, contentStart } = this;
    const contentEnd = this.end === STILL_OPEN ? Math.max(contentStart, this.readSoFar()) : this.contentEnd;
    return source && contentStart <= contentEnd ? source.slice(contentStart, contentEnd) : serialize(this.children);
  }
}
