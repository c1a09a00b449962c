import { BYTES, bytesOfAttributes, bytesOfString, type Memory } from "../report/memory.ts";
import { SharedAttributes, toList, toSmallest } from "../scan/attributes.ts";
import { isBlank } from "../scan/characters.ts";
import { GrowingText } from "../scan/growing-text.ts";
import { declaredPrefix, isNamespaceDeclaration } from "../scan/names.ts";
import type { Source } from "../scan/source.ts";
import type { Token } from "../scan/token.ts";
import type { Settings } from "../settings.ts";
import type { Ending, NodeType, Origin } from "./data.ts";
import type { XMLDocument } from "./document.ts";
import { STILL_OPEN, XMLElement, XMLNode } from "./nodes.ts";

/** What the reader reports to. `extract` has a builder of its own, which keeps only offsets. */
export interface Builder extends Omit<TreeBuilder, "addLeaf"> {
  addLeaf(type: NodeType, token: Token, content: string): void;
}

/** Grows a document in place, so that it is a sound tree after every step. */
export class TreeBuilder {
  nodeCount = 0;
  readonly #document: XMLDocument;
  readonly #settings: Settings;
  readonly #memory: Memory;
  readonly #textOrigin: Origin;
  readonly #literalOrigin: Origin;
  readonly #attributes = new SharedAttributes();
  #parent: XMLElement | undefined = undefined;
  /** The text or CDATA node that more text would join. */
  #growing: XMLNode | undefined = undefined;
  /** The content of `#growing`, once it has more than one piece. */
  readonly #pieces = new GrowingText();
  /** The last unbroken run of white space in the parent's `spaceAtEnd`. If text follows, the run becomes its start. */
  readonly #space = { start: 0, end: 0, index: 0 };

  constructor(document: XMLDocument, settings: Settings, source: Source, memory: Memory) {
    this.#document = document;
    this.#settings = settings;
    this.#memory = memory;
    const { decodeEntities, namespaces: hasNamespaces } = settings;
    this.#textOrigin = { source, memory, undecoded: decodeEntities ? undefined : "text", hasNamespaces };
    this.#literalOrigin = { source, memory, undecoded: decodeEntities ? undefined : "literal", hasNamespaces };
  }

  /** `shared` is the Map that a handler gets. The element keeps that one, so it shows what the handler changes. */
  startElement(tag: Token, declaresNamespaces: boolean, shared?: Map<string, string>): void {
    const element = new XMLElement(tag.value);
    if (!tag.selfClosing) element.children = withRoomForOne();
    element.ending = "eof";
    element.contentStart = tag.end;
    if (declaresNamespaces) separateNamespaces(element, toList(tag.ownAttributes ?? []));
    else element.ownAttributes = shared ?? (tag.ownAttributes && this.#attributes.toSmallest(tag.ownAttributes));
    this.#memory.used += BYTES.element + BYTES.roomForChildren + bytesOfAttributes(element.ownAttributes);
    if (declaresNamespaces) this.#memory.used += BYTES.addedField + bytesOfAttributes(element.ownNamespaces);
    this.#append(element, tag.start, STILL_OPEN, this.#textOrigin);
    this.#parent = element;
  }

  adoptStartTag(tag: Token): void {
    const element = this.#parent as XMLElement;
    this.nodeCount -= element.children.splice(0).length;
    this.#stopGrowing();
    element.spaceAtEnd = "";
    element.ownAttributes = tag.attributes;
    element.start = tag.start;
    element.contentStart = tag.end;
  }

  endElement(ending: Ending, contentEnd: number, end: number): void {
    const element = this.#parent as XMLElement;
    element.ending = ending;
    element.selfClosing = ending === "self";
    element.closed = ending === "tag" || ending === "self";
    element.contentEnd = contentEnd;
    element.end = end;
    this.#memory.used -= BYTES.roomForChildren;
    // A copy has no spare room.
    const { length } = element.children;
    if (length !== 1 && ending !== "self") element.children = element.children.slice();
    if (length > 0) this.#memory.used += BYTES.children;
    this.#parent = element.parent as XMLElement | undefined;
    this.#stopGrowing();
  }

  text(token: Token, content: string): void {
    const growing = this.#growing;
    if (growing && this.#joins(growing.end, token)) {
      const before = growing.content as string;
      if (this.#pieces.isEmpty) this.#pieces.add(before);
      this.#pieces.add(content);
      growing.content = this.#pieces.soFar;
      this.#memory.used += bytesOfString(growing.content) - bytesOfString(before);
      growing.end = token.end;
      return;
    }
    const holder = this.#parent ?? this.#document;
    const waiting = holder.spaceAtEnd;
    const space = this.#space;
    if (waiting === "" || !this.#joins(space.end, token)) {
      space.start = token.start;
      space.index = waiting.length;
    }
    if (!this.#keepsSpace() && (token.isIndent || isBlank(token.value))) {
      space.end = token.end;
      holder.spaceAtEnd = waiting + content;
      this.#stopGrowing();
      return;
    }
    const text = waiting === "" ? content : waiting.slice(space.index) + content;
    const node = new XMLNode("text", text);
    this.#memory.used += BYTES.leaf + bytesOfString(text);
    if (waiting !== "") holder.spaceAtEnd = waiting.slice(0, space.index);
    this.#append(node, space.start, token.end, token.type === "text" ? this.#textOrigin : this.#literalOrigin);
    this.#growing = node;
  }

  startCdata(token: Token): void {
    this.#growing = this.addLeaf("cdata", token, "");
  }

  endCdata(end: number): void {
    (this.#growing as XMLNode).end = end;
    this.#stopGrowing();
  }

  addLeaf(type: NodeType, token: Token, content: string): XMLNode {
    const node = new XMLNode(type, content);
    this.#memory.used += BYTES.leaf + bytesOfString(content);
    this.#append(node, token.start, token.end, this.#literalOrigin);
    return node;
  }

  #stopGrowing(): void {
    if (this.#growing && !this.#pieces.isEmpty) this.#growing.content = this.#pieces.take();
    this.#growing = undefined;
  }

  /** Pieces that touch are always one text. Pieces with a skipped tag between them are, with `coalesceTextNodes`. */
  #joins(end: number, token: Token): boolean {
    return this.#settings.coalesceTextNodes || token.start <= end;
  }

  /** To strict XML, white space outside the root is layout and not text. */
  #keepsSpace(): boolean {
    return this.#settings.preserveWhitespace && (this.#parent !== undefined || this.#settings.mode !== "strict");
  }

  #append(node: XMLNode, start: number, end: number, origin: Origin): void {
    const holder = this.#parent ?? this.#document;
    node.origin = origin;
    node.start = start;
    node.end = end;
    node.spaceBefore = holder.spaceAtEnd;
    holder.spaceAtEnd = "";
    if (this.#settings.onlyWeighs) holder.children.pop();
    holder.addChild(node);
    this.#stopGrowing();
    this.nodeCount++;
  }
}

/** It is copied for the same reason as `EMPTY` in nodes.ts. */
const ONE_CHILD = [new XMLNode("text")];

/**
 * An empty array. V8 gives `[]` room for 17 at its first push, and most elements have one child. Without that garbage
 * the benchmark's real files take about a tenth less time.
 */
function withRoomForOne(): XMLNode[] {
  const children = ONE_CHILD.slice();
  children.pop();
  return children;
}

/** Leaves the tag's own attributes alone: the start handler gets them, declarations included. */
function separateNamespaces(element: XMLElement, all: string[]): void {
  const others: string[] = [];
  for (let at = 0; at < all.length; at += 2) {
    if (isNamespaceDeclaration(all[at])) element.setNamespace(declaredPrefix(all[at]), all[at + 1]);
    else others.push(all[at], all[at + 1]);
  }
  element.ownAttributes = others.length > 0 ? toSmallest(others) : undefined;
}
