import {
  check,
  type D3Node,
  type DialectName,
  ERROR_NAME,
  highlight,
  init,
  LIST_NAME,
  parse,
  parseCst,
  parseToD3,
  repair,
  visit,
} from "../../bindings/tlisp/index.ts";
import type { LanguageSupport, OutlineRow } from "./language.ts";

export async function load(dialect: DialectName): Promise<LanguageSupport> {
  await init();
  return {
    read(text, options) {
      const settings = { ...options, dialect };
      const parsed = options?.needsTree ? parse(text, settings) : undefined;
      const ast = (): D3Node => parsed?.ast ?? parseToD3(text, settings);
      return { diagnostics: parsed?.diagnostics ?? check(text, settings), ast, outline: () => outline(ast(), text) };
    },
    repair: (text, options) => repair(text, { ...options, dialect }),
    highlight: (text, options) => highlight(text, { ...options, dialect }),
    // A dialect's own tree is a flat list of tokens, which shows nothing that `highlight` does not.
    cst: dialect === "plain" ? parseCst : undefined,
  };
}

const OPENER = /^[([{]$/;

/** Between a list's last child and its ")". */
const UP_TO_CLOSER = /(?:[\s\u0085]+|;[^\r\n]*)*\)?/y;

function outline(root: D3Node, text: string): OutlineRow[] {
  const rows: OutlineRow[] = [];
  // A plain list does not say where it ends, so that is found once its last child has been passed.
  const openLists: { row: OutlineRow; closerAt: number | undefined }[] = [];
  let position = 0;
  const closeDownTo = (depth: number): void => {
    while (openLists.length > depth) {
      UP_TO_CLOSER.lastIndex = position;
      const gap = UP_TO_CLOSER.exec(text)?.[0] ?? "";
      const { row, closerAt } = openLists.pop() as (typeof openLists)[number];
      if (closerAt !== undefined) position = closerAt + 1;
      else if (gap.endsWith(")")) position += gap.length;
      row.end = position;
    }
  };
  visit(root, ({ name, meta }, _parent, depth) => {
    if (!meta) return;
    closeDownTo(depth - 1);
    const start = meta.token?.i ?? position;
    position = start + (meta.token?.value.length ?? 0);
    const isList = name === LIST_NAME && OPENER.test(meta.token?.value ?? "");
    const prefix = meta.prefix ?? "";
    // A list's text is what sets it apart from a bare "(".
    const spelling = !isList ? prefix + name : prefix + meta.token?.value === "(" ? "" : prefix + meta.token?.value;
    const kind = meta.reason ? ERROR_NAME : isList ? "list" : "atom";
    const row = { depth: depth - 1, kind, text: meta.reason ?? spelling, start, end: position };
    rows.push(row);
    if (isList) openLists.push({ row, closerAt: meta.closer?.i });
  });
  closeDownTo(0);
  return rows;
}
