// Turns the library's syntax tree into a Lezer tree, which is the kind that CodeMirror reads.

import { NodeType, Tree } from "@lezer/common";
import { headerLength } from "../../bindings/dsel/internal.ts";
import { contentStart, isRun, isToken, type List, Mark, type Run, type Token } from "../../bindings/sexp/syntax.ts";
import { locateTerms } from "../../bindings/sexp/traverse.ts";
import { type NodeName, typeOf } from "./nodes.ts";

/** CodeMirror walks a tree by recursion, so a list nested deeper than this is given no children. */
const MAX_DEPTH = 300;

/** By the names that the Tree-sitter grammar uses. */
const NAMES: Readonly<Record<string, NodeName>> = {
  box: "Box",
  arrow: "Arrow",
  self_loop: "SelfLoop",
  bare_label: "BareLabel",
  quoted_label: "QuotedLabel",
  unterminated_label: "UnterminatedLabel",
  "->": "MisplacedHead",
  "id->": "MisplacedHead",
  comment: "Comment",
  code_fence: "CodeFence",
  ")": ")",
};

const leaf = (name: NodeName, length: number): Tree => new Tree(typeOf(name), [], [], length);
const OPENER = leaf("(", 1);
const CLOSER = leaf(")", 1);
const MISSING_CLOSER = leaf("⚠", 0);

/** An edit shares most of the syntax tree with the version before it, so most of the Lezer tree is shared too. */
const converted = new WeakMap<List | Run, Tree>();

/** The head and label of the list that is being converted, by their offsets from its "(". */
type Header = { start: number; name: NodeName }[];

export function toLezerTree(root: Run, length: number): Tree {
  const { children, positions } = convertChildren(root, 0, [], 0);
  return new Tree(typeOf("Document"), children, positions, length);
}

/** `start` is the branch's offset from the "(" that `header` belongs to, and `depth` counts the lists around its children. */
function convertChildren(branch: List | Run, start: number, header: Header, depth: number) {
  const children: Tree[] = [];
  const positions: number[] = [];
  let position = contentStart(branch, 0);
  for (const child of branch.children) {
    position += child.padding;
    const at = start + position;
    if (isToken(child)) {
      children.push(leaf(header.find((term) => term.start === at)?.name ?? NAMES[child.kind.name], child.width));
    } else if (isRun(child) && header.some((term) => term.start >= at)) {
      // How this run reads depends on the list around it, so it is not kept for reuse.
      children.push(convertRun(child, at, header, depth));
    } else {
      children.push(convertBranch(child, depth));
    }
    positions.push(position);
    position += child.width;
  }
  return { children, positions };
}

function convertBranch(branch: List | Run, depth: number): Tree {
  const isWhole = depth + branch.depth <= MAX_DEPTH;
  let tree = isWhole ? converted.get(branch) : undefined;
  if (!tree) {
    tree = isRun(branch) ? convertRun(branch, 0, [], depth) : convertList(branch, depth);
    if (isWhole) converted.set(branch, tree);
  }
  return tree;
}

/** Lezer's cursors step through a node without a name as if its children stood in its place. */
function convertRun(run: Run, start: number, header: Header, depth: number): Tree {
  const { children, positions } = convertChildren(run, start, header, depth);
  return new Tree(NodeType.none, children, positions, run.width);
}

function convertList(list: List, depth: number): Tree {
  const name = NAMES[list.kind.name];
  if (depth === MAX_DEPTH) return leaf(name, list.width);
  const header = locateTerms(list, 0, headerLength(list)).map(({ node, start }, index) => ({
    start,
    name: name !== "Box" && index === 0 ? "ArrowHead" : labelName(node as Token, name),
  }));
  const { children, positions } = convertChildren(list, 0, header, depth + 1);
  const closer = list.isClosed ? CLOSER : MISSING_CLOSER;
  return new Tree(
    typeOf(name),
    [OPENER, ...children, closer],
    [0, ...positions, list.width - closer.length],
    list.width,
  );
}

function labelName({ kind }: Token, list: NodeName): NodeName {
  if (kind.marks & (Mark.error | Mark.head)) return NAMES[kind.name];
  return list === "Box" ? "BoxLabel" : "ArrowLabel";
}
