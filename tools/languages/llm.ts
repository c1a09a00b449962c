import { type DocumentNode, findTags, highlight, init, parse, parseCst, repair } from "../../bindings/llm/index.ts";
import type { LanguageSupport, OutlineRow } from "./language.ts";

export async function load(): Promise<LanguageSupport> {
  await init();
  return {
    read(text, { tagCase, maxDepth, maxLength } = {}) {
      const { ast, diagnostics } = parse(text, { tagCase, maxDepth, maxLength });
      return { diagnostics, ast: () => ast, outline: () => outline(ast) };
    },
    repair: (text, { tagCase, maxDepth, maxLength } = {}) => repair(text, { tagCase, maxDepth, maxLength }),
    highlight,
    cst: parseCst,
  };
}

/** The tags, with their titles. */
function outline(document: DocumentNode): OutlineRow[] {
  const openEnds: number[] = [];
  return findTags(document).map(({ tagName, title, location }) => {
    const [start, end] = [location.start.offset, location.end.offset];
    while ((openEnds.at(-1) ?? Infinity) <= start) openEnds.pop();
    const depth = openEnds.push(end) - 1;
    return { depth, kind: "tag", text: title === undefined ? tagName : `${tagName} "${title}"`, start, end };
  });
}
