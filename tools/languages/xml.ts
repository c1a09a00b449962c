import { once } from "../../bindings/core/lazy.ts";
import type { ParserOptions, XMLDocument, XMLElement } from "../../bindings/xml/index.ts";
import {
  check,
  decodeFile,
  encodeFile,
  isElement,
  MODES,
  readWhole,
  repair,
  resolveOptions,
  walk,
} from "../../bindings/xml/internal.ts";
import type { LanguageSupport, OutlineRow, Reading, ReadOptions } from "./language.ts";

const SUPPORT: LanguageSupport = {
  read,
  repair: (text, options) => repair(text, toOptions({ ...options, maxRecoveries: undefined })),
  modes: MODES,
  decode: decodeFile,
  encode: encodeFile,
};

export async function load(): Promise<LanguageSupport> {
  return SUPPORT;
}

/** No tool recurses, and entities are safe within their limit, so neither needs a flag. */
function toOptions({ mode, maxRecoveries, maxDepth = Infinity }: ReadOptions): ParserOptions {
  return { mode: mode as ParserOptions["mode"], maxRecoveries, maxDepth, allowDTD: true };
}

function read(text: string, options: ReadOptions = {}): Reading {
  const { diagnostics, settings } = check(text, resolveOptions(toOptions(options)), options.file);
  const document = once(() => readWhole(text, settings).document);
  return { diagnostics, ast: () => document().toJSON(), outline: () => outline(document()) };
}

function outline(document: XMLDocument): OutlineRow[] {
  const rows: OutlineRow[] = [];
  let depth = 0;
  walk(
    document.children,
    (node) => {
      const { start, end } = node;
      if (isElement(node)) rows.push({ depth: depth++, kind: KINDS[node.ending], text: describe(node), start, end });
      else if (node.content?.trim()) rows.push({ depth, kind: node.type, text: node.content.trim(), start, end });
      return undefined;
    },
    () => depth--,
  );
  return rows;
}

const KINDS = { tag: "element", self: "element", recovered: "element (recovered)", eof: "element (cut off)" };

function describe({ name, attributes }: XMLElement): string {
  return [name, ...[...attributes].map(([key, value]) => `${key}=${JSON.stringify(value)}`)].join(" ");
}
