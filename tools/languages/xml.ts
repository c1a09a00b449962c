import { bySourceOrder, type Diagnostic } from "../../bindings/core/diagnostic.ts";
import { once } from "../../bindings/core/lazy.ts";
import { MEGABYTE } from "../../bindings/core/memory.ts";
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
  type Settings,
  toMap,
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
function toOptions({ mode, maxRecoveries, maxMemory, maxDepth = Infinity }: ReadOptions): ParserOptions {
  return { mode: mode as ParserOptions["mode"], maxRecoveries, maxMemory, maxDepth, allowDTD: true };
}

function read(text: string, options: ReadOptions = {}): Reading {
  const { diagnostics, settings } = check(text, resolveOptions(toOptions(options)), options.file);
  const whole = once(() => readTree(text, settings, diagnostics.length));
  return {
    // `check` builds no tree, so it may get past a limit at which the tree ends.
    diagnostics: (options.needsTree && whole().faultsIfCutShort) || diagnostics,
    ast: () => whole().document.toJSON(),
    outline: () => outline(whole().document),
  };
}

/** What a diagnostic with a fix takes. */
const MEGABYTES_PER_DIAGNOSTIC = 640 / MEGABYTE;

/** The diagnostics that `check` has listed are held beside this reading, so they count against its memory. */
function readTree(
  text: string,
  settings: Settings,
  listed: number,
): { document: XMLDocument; faultsIfCutShort: Diagnostic[] | undefined } {
  const maxMemory = Math.max(0, settings.maxMemory - Math.floor(listed * MEGABYTES_PER_DIAGNOSTIC));
  const { document, stopped, diagnostics } = readWhole(text, { ...settings, maxMemory });
  return { document, faultsIfCutShort: stopped ? diagnostics.map(toCommonShape).sort(bySourceOrder) : undefined };
}

/** It leaves out the fix too, since that cannot be checked against the rest of the text. */
function toCommonShape({ code, severity, message, span }: Diagnostic): Diagnostic {
  return { code, severity, message, span };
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

function describe({ name, ownAttributes = [] }: XMLElement): string {
  // Reading `attributes` would leave a Map on every element, and so double the size of the tree.
  const attributes = toMap(ownAttributes);
  return [name, ...[...attributes].map(([key, value]) => `${key}=${JSON.stringify(value)}`)].join(" ");
}
