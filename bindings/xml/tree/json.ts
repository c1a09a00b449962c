import { MEGABYTE } from "../../core/memory.ts";
import type { Span } from "../../core/position.ts";
import { BYTES } from "../report/memory.ts";
import { countOf, toMap } from "../scan/attributes.ts";
import { type ElementData, type Ending, isElementData, type NodeData, type NodeType } from "./data.ts";
import type { XMLDeclaration, XMLDoctype } from "./prolog.ts";
import { walk } from "./walk.ts";

/** An element as plain data. */
export interface ElementJSON {
  /** Always `"element"`. */
  type: "element";
  /** As written, with its prefix. */
  name: string;
  /** The attributes, without the namespace declarations. */
  attributes: Record<string, string>;
  /** The element's own namespace declarations, by prefix. Present if it has any. */
  namespaces?: Record<string, string>;
  /** How the element ended. */
  ending: Ending;
  /** Where it is, its tags included. Unset for a node that was made by hand. */
  span: Span | undefined;
  /** The nodes directly inside it. */
  children: NodeJSON[];
}

/** Any other node as plain data. */
export interface LeafJSON {
  /** What kind of node it is. */
  type: Exclude<NodeType, "element">;
  /** Its text. */
  content: string;
  /** Where it is. Unset for a node that was made by hand. */
  span: Span | undefined;
}

/** What a node's `toJSON()` returns. */
export type NodeJSON = ElementJSON | LeafJSON;

/** What a document's `toJSON()` returns. */
export interface DocumentJSON {
  /** The `<?xml ...?>` at its start. */
  declaration?: XMLDeclaration;
  /** Its `<!DOCTYPE ...>`. */
  doctype?: XMLDoctype;
  /** Every top-level node, prose included. */
  children: NodeJSON[];
}

/** In megabytes. Copying makes less garbage than reading, so it may come closer to the end of a 2 GB heap. */
const ROOM_WITH_COPY = 1920;

export function toJSON(nodes: readonly NodeData[]): NodeJSON[] {
  expectRoomForCopy(nodes);
  // Each list has its final length from the start, since a grown array keeps room for 16 more.
  const top = new Array<NodeJSON>(nodes.length);
  const open = [{ list: top, filled: 0 }];
  walk(
    nodes,
    (node) => {
      const json = isElementData(node) ? describeElement(node) : describeLeaf(node);
      const parent = open[open.length - 1];
      parent.list[parent.filled++] = json;
      if (json.type === "element") open.push({ list: json.children, filled: 0 });
      return undefined;
    },
    () => open.pop(),
  );
  return top;
}

function expectRoomForCopy(nodes: readonly NodeData[]): void {
  const origin = nodes[0]?.origin;
  if (!origin) return;
  let bytes = 0;
  let depth = 0;
  let deepest = 0;
  const count = (node: NodeData): undefined => {
    if (isElementData(node)) {
      bytes += BYTES.elementAsJSON + BYTES.attribute * countOf(node.ownAttributes ?? []);
      deepest = Math.max(deepest, ++depth);
    } else {
      bytes += BYTES.leafAsJSON;
    }
  };
  walk(nodes, count, () => depth--);
  bytes += BYTES.levelOfJSON * deepest;
  const { memory, source } = origin;
  // A low limit is meant for the reading, and should not keep its caller from looking at the tree so far.
  const limit = Math.max(memory.limit, ROOM_WITH_COPY);
  if (memory.total(source.settled, 0) + bytes <= limit * MEGABYTE) return;
  const problem = `A copy of this tree needs more megabytes of memory than maxMemory allows (${limit}).`;
  throw new RangeError(`${problem} Raise maxMemory, or read the text as a stream without a tree.`);
}

function describeElement({
  name,
  ownAttributes,
  ownNamespaces,
  ending,
  span,
  children: nodes,
}: ElementData): ElementJSON {
  // `Object.fromEntries` defines its keys, so `__proto__` is a name like any other.
  const attributes = ownAttributes ? Object.fromEntries(toMap(ownAttributes)) : {};
  const children = nodes.length === 0 ? [] : new Array<NodeJSON>(nodes.length);
  if (!ownNamespaces?.size) return { type: "element", name, attributes, ending, span, children };
  return { type: "element", name, attributes, namespaces: Object.fromEntries(ownNamespaces), ending, span, children };
}

function describeLeaf({ type, content = "", span }: NodeData): LeafJSON {
  return { type: type as LeafJSON["type"], content, span };
}
