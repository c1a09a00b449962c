import type { Span } from "../../core/position.ts";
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

export function toJSON(nodes: readonly NodeData[]): NodeJSON[] {
  const top: NodeJSON[] = [];
  const lists = [top];
  walk(
    nodes,
    (node) => {
      const json = isElementData(node) ? describeElement(node) : describeLeaf(node);
      lists[lists.length - 1].push(json);
      if (json.type === "element") lists.push(json.children);
      return undefined;
    },
    () => lists.pop(),
  );
  return top;
}

// `Object.fromEntries` defines its keys, so `__proto__` is a name like any other.
function describeElement({ name, ownAttributes, ownNamespaces, ending, span }: ElementData): ElementJSON {
  return {
    type: "element",
    name,
    attributes: Object.fromEntries(ownAttributes ?? []),
    ...(ownNamespaces?.size ? { namespaces: Object.fromEntries(ownNamespaces) } : undefined),
    ending,
    span,
    children: [],
  };
}

function describeLeaf({ type, content = "", span }: NodeData): LeafJSON {
  return { type: type as LeafJSON["type"], content, span };
}
