import type { Span } from "../../core/position.ts";
import type { Ending } from "../types.ts";
import type { XMLDeclaration, XMLDoctype } from "./document.ts";
import type { NodeType, XMLElement, XMLNode } from "./nodes.ts";
import { isElement, walk } from "./walk.ts";

export interface ElementJSON {
  type: "element";
  name: string;
  attributes: Record<string, string>;
  /** Present if the element declares any. */
  namespaces?: Record<string, string>;
  ending: Ending;
  span: Span | undefined;
  children: NodeJSON[];
}

export interface LeafJSON {
  type: Exclude<NodeType, "element">;
  content: string;
  span: Span | undefined;
}

export type NodeJSON = ElementJSON | LeafJSON;

export interface DocumentJSON {
  declaration?: XMLDeclaration;
  doctype?: XMLDoctype;
  children: NodeJSON[];
}

export function toJSON(nodes: readonly XMLNode[]): NodeJSON[] {
  const top: NodeJSON[] = [];
  const lists = [top];
  walk(
    nodes,
    (node) => {
      const json = isElement(node) ? describeElement(node) : describeLeaf(node);
      lists[lists.length - 1].push(json);
      if (json.type === "element") lists.push(json.children);
      return undefined;
    },
    () => lists.pop(),
  );
  return top;
}

// `Object.fromEntries` defines its keys, so `__proto__` is a name like any other.
function describeElement({ name, ownAttributes, ownNamespaces, ending, span }: XMLElement): ElementJSON {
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

function describeLeaf({ type, content = "", span }: XMLNode): LeafJSON {
  return { type: type as LeafJSON["type"], content, span };
}
