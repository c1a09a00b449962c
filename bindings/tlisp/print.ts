import { expectOneOf } from "../core/arguments.ts";
import { type D3Node, kindOf, RECOVERY } from "./nodes.ts";
import { walkTree } from "./visit.ts";

export interface PrintOptions {
  /** Whether to leave out the outermost parentheses, and those of a wrapper's only list. Default true. */
  omitRootWrapper?: boolean;
  /** What an error node prints: its token if it has one (`"keep"`, the default), nothing, or what a function says. */
  onError?: "keep" | "omit" | "throw" | ((node: D3Node) => string);
}

const isList = (node: D3Node): boolean => kindOf(node) === "list" || kindOf(node) === "headed";
const isWrapper = (node: D3Node): boolean => kindOf(node) === "list" && !node.meta?.token;
const keepToken = (node: D3Node): string => node.meta?.token?.value ?? "";

/** A tree as text on one line, for reading. `toSource` is the one that parses back. */
export function d3ToString(node: D3Node, { omitRootWrapper = true, onError = "keep" }: PrintOptions = {}): string {
  const printError = typeof onError === "function" ? onError : errorPrinter(onError);
  const holdsOneList = (root: D3Node): boolean => isWrapper(root) && root.children?.length === 1;
  return print(node, {
    isBare: (_list, depth) => omitRootWrapper && (depth === 0 || (depth === 1 && holdsOneList(node))),
    isLeftOpen: () => false,
    printError,
    topSeparator: " ",
  });
}

/** Text that `parseToD3` reads back as the same tree, offsets aside: one top-level form a line, faults included. */
export function toSource(root: D3Node): string {
  return print(root, {
    isBare: (list, depth) => depth === 0 && isWrapper(list),
    isLeftOpen: (list) => list.children?.at(-1)?.meta?.reason === RECOVERY.MISSING_RPAREN,
    printError: keepToken,
    topSeparator: "\n",
  });
}

function errorPrinter(onError: string): (node: D3Node) => string {
  const choice = expectOneOf("onError", onError, ["keep", "omit", "throw"]);
  if (choice !== "throw") return choice === "keep" ? keepToken : () => "";
  return ({ meta }) => {
    const place = meta?.token ? ` at offset ${meta.token.i}` : "";
    throw new Error(`The tree holds an error node (${meta?.reason ?? "no reason given"})${place}.`);
  };
}

interface Style {
  isBare(list: D3Node, depth: number): boolean;
  isLeftOpen(list: D3Node): boolean;
  printError(node: D3Node): string;
  /** Between the children of a root without parentheses. */
  topSeparator: string;
}

function print(root: D3Node, style: Style): string {
  const pieces: string[] = [];
  let needsSeparator = false;
  let isRootBare = false;
  const add = (piece: string, depth: number): void => {
    if (piece === "") return;
    if (needsSeparator) pieces.push(depth === 1 && isRootBare ? style.topSeparator : " ");
    pieces.push(piece);
    needsSeparator = true;
  };
  walkTree(root, {
    enter(node, _parent, depth) {
      const kind = kindOf(node);
      if (kind === "atom") add(node.name, depth);
      else if (kind === "error") add(style.printError(node), depth);
      else {
        if (!style.isBare(node, depth)) {
          add("(", depth);
          needsSeparator = false;
        } else if (depth === 0) isRootBare = true;
        if (kind === "headed") add(node.name, depth + 1);
      }
    },
    leave(node, depth) {
      if (!isList(node) || style.isBare(node, depth)) return;
      if (!style.isLeftOpen(node)) pieces.push(")");
      needsSeparator = true;
    },
  });
  return pieces.join("");
}
