import type { Diagnostic } from "../../bindings/core/diagnostic.ts";
import { repairWith } from "../../bindings/core/guard.ts";
import {
  type DocumentNode,
  findTags,
  highlight,
  init,
  type ParseError,
  parse,
  parseCst,
} from "../../bindings/llm/index.ts";
import type { LanguageSupport, OutlineRow } from "./language.ts";

export async function load(): Promise<LanguageSupport> {
  await init();
  return {
    read(text, { maxDepth, maxLength } = {}) {
      const { ast, errors } = parse(text, { maxDepth, maxLength });
      return { diagnostics: errors.map(toDiagnostic), ast: () => ast, outline: () => outline(ast) };
    },
    repair: (text) => repairWith({ check: (text) => parse(text).errors.map(toDiagnostic) }, text),
    highlight,
    cst: parseCst,
  };
}

function toDiagnostic({ code, message, location, fix }: ParseError): Diagnostic {
  return { code, severity: "error", message, span: location, ...(fix && { fix }) };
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
