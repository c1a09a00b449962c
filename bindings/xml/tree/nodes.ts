import type { Span } from "../../core/position.ts";
import { type Attributes, toMap, valueIn } from "../scan/attributes.ts";
import { XML_NAMESPACE } from "../scan/names.ts";
import type { Ending, NodeType, Origin } from "./data.ts";
import { type NodeJSON, toJSON } from "./json.ts";
import { type Location, toLocation } from "./location.ts";
import { serialize } from "./serialize.ts";
import { collectText } from "./text.ts";
import { walk } from "./walk.ts";

/** The end of an element that is still being read. */
export const STILL_OPEN = -1;

/** Shared by all leaves, which are most of a tree. */
const NO_CHILDREN: XMLNode[] = [];
Object.freeze(NO_CHILDREN);

/**
 * Arrays of children are copies, and not literals. V8 would learn to put a literal straight into the old heap, where it
 * keeps the young nodes of a dead tree alive. That made reading one file after another a fifth slower.
 */
const EMPTY: XMLNode[] = [];

/** A node of the tree: text, CDATA, a comment, a processing instruction, or an `XMLElement`. */
export class XMLNode {
  // The constructors set each field. V8 runs field initializers as a separate function, which is slower.

  /** What kind of node it is. */
  declare type: NodeType;
  /** The text of anything but an element. A processing instruction has its target and data as one string. */
  declare content: string | undefined;
  /** The nodes directly inside it. On a leaf this array is frozen, so use `addChild`. */
  declare children: XMLNode[];
  /** The element around it. Unset at the top level. */
  declare parent: XMLNode | undefined;

  /** @internal Unset on a node that was made by hand. */
  declare origin: Origin | undefined;
  /** @internal */
  declare start: number;
  /** @internal */
  declare end: number;
  /** @internal White space before this node that is no node itself, but still counts as text. */
  declare spaceBefore: string;
  /** @internal Added on first use, since a field on every node would limit how large a tree fits in memory. */
  declare ownLocation?: Location | undefined;

  constructor(type: NodeType, content?: string, location?: Location) {
    this.type = type;
    this.content = content;
    this.children = type === "element" ? EMPTY.slice() : NO_CHILDREN;
    this.parent = undefined;
    this.origin = undefined;
    this.start = 0;
    this.end = 0;
    this.spaceBefore = "";
    if (location) this.ownLocation = location;
  }

  /** Where the node starts. */
  get location(): Location | undefined {
    if (this.origin) this.ownLocation ??= toLocation(this.origin.source.positionAt(this.start));
    return this.ownLocation;
  }

  set location(location: Location | undefined) {
    this.ownLocation = location;
  }

  /** Where the node starts and ends, its tags included. */
  get span(): Span | undefined {
    return this.origin?.source.spanAt(this.start, this.end === STILL_OPEN ? this.readSoFar() : this.end);
  }

  /** Appends a child, and becomes its `parent`. */
  addChild(child: XMLNode): void {
    child.parent = this;
    if (this.children === NO_CHILDREN) this.children = [];
    this.children.push(child);
  }

  /** The first direct child of that name. */
  findChild(name: string): XMLElement | undefined {
    return this.children.find((child): child is XMLElement => isElement(child) && child.name === name);
  }

  /** Every direct child of that name. */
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

  /** Plain data without cycles. For millions of nodes it throws a `RangeError`, unless `maxMemory` was raised. */
  toJSON(): NodeJSON {
    return toJSON([this])[0];
  }

  /** Well-formed XML that parses to the same tree. */
  toString(): string {
    return serialize([this], this);
  }

  /** @internal */
  protected readSoFar(): number {
    return Math.max(this.start, this.origin?.source.settled ?? 0);
  }
}

/** An element, with its attributes and its children. */
export class XMLElement extends XMLNode {
  /** Always `"element"`. */
  declare type: "element";
  /** As written, with its prefix. */
  declare name: string;
  /** How the element ended. Unless this is `"tag"` or `"self"`, its content may be cut off or too long. */
  declare ending: Ending;
  /** Whether it is written as `<a/>`. */
  declare selfClosing: boolean;
  /** Whether the text itself closed the element. */
  declare closed: boolean;

  /** @internal */
  declare contentStart: number;
  /** @internal */
  declare contentEnd: number;
  /** @internal White space after the last child; see `spaceBefore`. */
  declare spaceAtEnd: string;
  /** @internal */
  declare ownAttributes: Attributes | undefined;
  /** @internal Added on first use, like `ownLocation`. */
  declare ownNamespaces?: Map<string, string> | undefined;

  constructor(name: string, location?: Location) {
    super("element", undefined, location);
    this.name = name;
    this.ending = "tag";
    this.selfClosing = false;
    this.closed = false;
    this.contentStart = 0;
    this.contentEnd = 0;
    this.spaceAtEnd = "";
    this.ownAttributes = undefined;
  }

  /** The attributes, without the namespace declarations. */
  get attributes(): Map<string, string> {
    this.ownAttributes = toMap(this.ownAttributes ?? []);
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

  /** The value of an attribute, by its name as written. */
  getAttribute(name: string): string | undefined {
    return this.ownAttributes && valueIn(this.ownAttributes, name);
  }

  /** Whether the element has that attribute. */
  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== undefined;
  }

  /** Adds an attribute, or changes its value. */
  setAttribute(name: string, value: string): void {
    this.attributes.set(name, value);
  }

  /** Removes an attribute, and returns whether there was one. */
  removeAttribute(name: string): boolean {
    return this.attributes.delete(name);
  }

  /** The URI that the element itself declares for a prefix. Its ancestors are not searched. */
  getNamespace(prefix: string): string | undefined {
    return this.ownNamespaces?.get(prefix);
  }

  /** Declares a prefix on this element. The empty prefix is the default namespace. */
  setNamespace(prefix: string, uri: string): void {
    this.namespaces.set(prefix, uri);
  }

  /** The name without its prefix, and the URI that the nearest declaration gives it. */
  getResolvedName(): { namespace?: string | undefined; local: string } {
    const colon = this.origin?.hasNamespaces === false ? -1 : this.name.indexOf(":");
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

  /** Every element of that name, in document order, starting with this one. */
  findAllElements(name: string): XMLElement[] {
    return findElements([this], hasName(name));
  }

  /** Like `findElement`, by namespace URI and the name after the prefix. */
  findByNS(namespace: string | undefined, localName: string): XMLElement | undefined {
    return findElements([this], hasResolvedName(namespace, localName), 1)[0];
  }

  /** Like `findAllElements`, by namespace URI and the name after the prefix. */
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
    const { origin, contentStart } = this;
    const contentEnd = this.end === STILL_OPEN ? Math.max(contentStart, this.readSoFar()) : this.contentEnd;
    const isWritten = origin && contentStart <= contentEnd;
    return isWritten ? origin.source.slice(contentStart, contentEnd) : serialize(this.children);
  }
}

export function isElement(node: XMLNode): node is XMLElement {
  return node.type === "element";
}

type ElementTest = (element: XMLElement) => boolean;

/** The first `limit` elements that pass, among the nodes and their descendants. */
export function findElements(nodes: readonly XMLNode[], test: ElementTest, limit = Infinity): XMLElement[] {
  const found: XMLElement[] = [];
  walk(nodes, (node) => (isElement(node) && test(node) && found.push(node) === limit ? "stop" : undefined));
  return found;
}

export function hasName(name: string): ElementTest {
  return (element) => element.name === name;
}

export function hasResolvedName(namespace: string | undefined, localName: string): ElementTest {
  return (element) => {
    if (!element.name.endsWith(localName)) return false;
    const resolved = element.getResolvedName();
    return resolved.local === localName && resolved.namespace === (namespace || undefined);
  };
}
