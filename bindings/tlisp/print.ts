import { expectOneOf } from "../core/arguments.ts";
import { CLOSERS, OPENERS } from "../sexp/brackets.ts";
import { type D3Node, kindOf, MISMATCHED_RPAREN, MISSING_LPAREN, RECOVERY } from "./nodes.ts";
import { walkTree } from "./visit.ts";

/** The options of `d3ToString`. */
export interface PrintOptions {
  /** Whether to leave out the outermost parentheses, and those of a wrapper's only list. Default true. */
  omitRootWrapper?: boolean;
  /** What an error node prints: its token if it has one (`"keep"`, the default), nothing, or what a function says. */
  onError?: "keep" | "omit" | "throw" | ((node: D3Node) => string);
}

const isList = (node: D3Node): boolean => kindOf(node) === "list" || kindOf(node) === "headed";
const isWrapper = (node: D3Node): boolean => kindOf(node) === "list" && !node.meta?.token;
const keepToken = (node: D3Node): string => node.meta?.token?.value ?? "";
const prefixOf = (node: D3Node): string => node.meta?.prefix ?? "";
const pairOf = (list: D3Node): number => Math.max(0, OPENERS.indexOf(list.meta?.token?.value ?? "("));
const reasonOf = (node: D3Node | undefined): string | undefined => node?.meta?.reason;

/**
 * A tree as text on one line, for reading. `toSource` is the one that parses back.
 *
 * @example
 * d3ToString(parseToD3("(a (b c))")); // "a (b c)"
 */
export function d3ToString(node: D3Node, { omitRootWrapper = true, onError = "keep" }: PrintOptions = {}): string {
  const printError = typeof onError === "function" ? onError : errorPrinter(onError);
  const isOutermost = (depth: number): boolean =>
    depth === 0 || (depth === 1 && isWrapper(node) && node.children?.length === 1);
  return print(node, {
    isBare: (list, depth) => omitRootWrapper && isOutermost(depth) && pairOf(list) === 0 && prefixOf(list) === "",
    keepsFaults: false,
    printError,
    topSeparator: " ",
  });
}

/**
 * Text that `parseToD3` reads back as the same tree, offsets aside: one top-level form a line, faults included.
 *
 * @example
 * toSource(parseToD3("(f  '[a b]) ; note", { dialect: "clojure" })); // "(f '[a b])"
 */
export function toSource(root: D3Node): string {
  return print(root, {
    isBare: (list, depth) => depth === 0 && isWrapper(list),
    keepsFaults: true,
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
  /** Whether a bracket that the text lacked is left out again. */
  keepsFaults: boolean;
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
      if (kind === "atom") add(prefixOf(node) + node.name, depth);
      else if (kind === "error") add(style.printError(node), depth);
      else {
        if (!style.isBare(node, depth)) {
          const isLost = style.keepsFaults && reasonOf(node.children?.[0]) === MISSING_LPAREN;
          const opening = prefixOf(node) + (isLost ? "" : OPENERS[pairOf(node)]);
          add(opening, depth);
          if (opening !== "") needsSeparator = false;
        } else if (depth === 0) isRootBare = true;
        if (kind === "headed") add(node.name, depth + 1);
      }
    },
    leave(node, depth) {
      if (!isList(node) || style.isBare(node, depth)) return;
      const reason = style.keepsFaults ? reasonOf(node.children?.at(-1)) : undefined;
      if (reason !== RECOVERY.MISSING_RPAREN && reason !== MISMATCHED_RPAREN) pieces.push(CLOSERS[pairOf(node)]);
      needsSeparator = true;
    },
  });
  return pieces.join("");
}
