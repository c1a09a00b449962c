import type { XMLElement, XMLNode } from "./nodes.ts";

export function isElement(node: XMLNode): node is XMLElement {
  return node.type === "element";
}

/**
 * Visits nodes and their descendants in document order, at any depth. `enter` may return "skip" to pass over a node's
 * children, and with them its `leave`, or "stop" to end the walk.
 */
export function walk(
  nodes: readonly XMLNode[],
  enter: (node: XMLNode) => "skip" | "stop" | undefined,
  leave?: (element: XMLElement) => void,
): void {
  const ancestors: XMLElement[] = [];
  const resumeAt: number[] = [];
  let siblings = nodes;
  let index = 0;
  for (;;) {
    if (index < siblings.length) {
      const node = siblings[index++];
      const step = enter(node);
      if (step === "stop") return;
      if (step === "skip" || !isElement(node)) continue;
      ancestors.push(node);
      resumeAt.push(index);
      siblings = node.children;
      index = 0;
    } else {
      const element = ancestors.pop();
      if (!element) return;
      leave?.(element);
      siblings = ancestors.at(-1)?.children ?? nodes;
      index = resumeAt.pop() as number;
    }
  }
}

export type ElementTest = (element: XMLElement) => boolean;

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
