import {
  check,
  type D3Node,
  ERROR_NAME,
  highlight,
  init,
  parseCst,
  parseToD3,
  visit,
} from "../../bindings/tlisp/index.ts";
import type { LanguageSupport, OutlineRow } from "./language.ts";

export async function load(): Promise<LanguageSupport> {
  await init();
  return {
    read(text, { recoverParentheses, maxRecoveries } = {}) {
      const options = { recoverParentheses, maxRecoveries };
      const ast = (): D3Node => parseToD3(text, options);
      return { diagnostics: check(text, options), ast, outline: () => outline(ast(), text) };
    },
    highlight,
    cst: parseCst,
  };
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
