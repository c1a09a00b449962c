interface Branching<Node> {
  readonly type: string;
  readonly children: readonly Node[];
}

/**
 * Visits nodes and their descendants in document order, at any depth. `enter` may return "skip" to pass over a node's
 * children, and with them its `leave`, or "stop" to end the walk.
 */
export function walk<Node extends Branching<Node>, Element extends Node = Node>(
  nodes: readonly Node[],
  enter: (node: Node) => "skip" | "stop" | undefined,
  leave?: (element: Element) => void,
): void {
  const ancestors: Element[] = [];
  const resumeAt: number[] = [];
  let siblings = nodes;
  let index = 0;
  for (;;) {
    if (index < siblings.length) {
      const node = siblings[index++];
      const step = enter(node);
      if (step === "stop") return;
      if (step === "skip" || node.type !== "element") continue;
      ancestors.push(node as Element);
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
