import { repairWith } from "../../bindings/core/guard.ts";
import {
  check,
  type D3Node,
  type Diagnostic,
  ERROR_NAME,
  highlight,
  init,
  parseCst,
  parseToD3,
  tokenize,
  visit,
} from "../../bindings/tlisp/index.ts";
import type { LanguageSupport, OutlineRow } from "./language.ts";

export async function load(): Promise<LanguageSupport> {
  await init();
  return {
    read(text, options) {
      const ast = (): D3Node => parseToD3(text, options);
      return { diagnostics: withSafeFixes(check(text, options), text), ast, outline: () => outline(ast(), text) };
    },
    repair: (text) =>
      repairWith(
        {
          check: (text) => withSafeFixes(check(text, { recoverParentheses: "layout", maxRecoveries: Infinity }), text),
        },
        text,
      ),
    highlight,
    cst: parseCst,
  };
}

/** Syntax of other Lisps that hides a parenthesis or a quote: `#\(`, `?\)`, `\(` and `#| |#`. */
const FOREIGN_SYNTAX = /\\[()";]|#\|/;

/** Such a file only seems unbalanced, and a repair would break it. */
function withSafeFixes(diagnostics: Diagnostic[], text: string): Diagnostic[] {
  if (diagnostics.length === 0 || !usesForeignSyntax(text)) return diagnostics;
  const doubt = "But this file seems to use character literals or block comments, which tLisp does not read.";
  return diagnostics.map(({ fix, ...rest }) => (fix ? { ...rest, message: `${rest.message} ${doubt}` } : rest));
}

function usesForeignSyntax(text: string): boolean {
  const atoms = tokenize(text).filter(({ value }) => !value.startsWith('"'));
  // An atom stops short of a parenthesis, so the character after it is looked at too.
  return atoms.some(({ value, i }) => FOREIGN_SYNTAX.test(text.slice(i, i + value.length + 1)));
}

/** Between a list's last child and its ")". */
const UP_TO_CLOSER = /(?:[\s\u0085]+|;[^\r\n]*)*\)?/y;

function outline(root: D3Node, text: string): OutlineRow[] {
  const rows: OutlineRow[] = [];
  // Nodes do not say where they end, so each list's end is found once its last child has been passed.
  const openLists: OutlineRow[] = [];
  let position = 0;
  const closeDownTo = (depth: number): void => {
    while (openLists.length > depth) {
      UP_TO_CLOSER.lastIndex = position;
      const gap = UP_TO_CLOSER.exec(text)?.[0] ?? "";
      if (gap.endsWith(")")) position += gap.length;
      (openLists.pop() as OutlineRow).end = position;
    }
  };
  visit(root, ({ name, meta }, _parent, depth) => {
    if (!meta) return;
    closeDownTo(depth - 1);
    const start = meta.token?.i ?? position;
    position = start + (meta.token?.value.length ?? 0);
    const isList = meta.token?.value === "(";
    const kind = meta.reason ? ERROR_NAME : isList ? "list" : "atom";
    const row = { depth: depth - 1, kind, text: meta.reason ?? (isList ? "" : name), start, end: position };
    rows.push(row);
    if (isList) openLists.push(row);
  });
  closeDownTo(0);
  return rows;
}
