// Extraction by a JSON Schema as one more language. Its tree is the value, as far as the text gives it.

import type { OffsetRange } from "../../../bindings/core/position.ts";
import { locateObject } from "../../../bindings/extract/internal.ts";
import type { Language, LanguageSupport, OutlineRow } from "../../languages/language.ts";
import { load as loadXML } from "../../languages/xml.ts";

type Path = (string | number)[];

/** The schema in the Tags field, if that holds one. No configuration of `extract` has any of these signs. */
export function findSchema(tags: string): object | undefined {
  try {
    const parsed = JSON.parse(tags);
    const hasProperties = typeof parsed.properties === "object" && typeof parsed.properties.type !== "string";
    return parsed.type === "object" || "$schema" in parsed || "$ref" in parsed || hasProperties ? parsed : undefined;
  } catch {
    return undefined;
  }
}

export function typedExtraction(schema: object): Language {
  const load = async (): Promise<LanguageSupport> => ({
    repair: (await loadXML()).repair,
    read(text) {
      const [result, locate] = locateObject(text, schema);
      const rows = (): OutlineRow[] => {
        const name = result.ok ? "value" : "partial";
        return [
          { depth: 0, kind: "object", text: name, start: 0, end: text.length },
          ...partsOf(result.partial, [], locate),
        ];
      };
      return { diagnostics: result.diagnostics, ast: () => result, outline: rows };
    },
  });
  return { name: "extract", extensions: [], load };
}

/** A row for each part of an object or array, and for theirs. */
function partsOf(value: unknown, path: Path, locate: (path: Path) => OffsetRange): OutlineRow[] {
  if (typeof value !== "object" || value === null) return [];
  const entries: [string | number, unknown][] = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.flatMap(([key, part]) => {
    const inner = [...path, key];
    const { start, end } = locate(inner);
    const kind = Array.isArray(part) ? "array" : part === null ? "null" : typeof part;
    const name = typeof key === "number" ? `[${key}]` : key;
    const text = kind === "array" || kind === "object" ? name : `${name}: ${JSON.stringify(part)}`;
    return [{ depth: inner.length, kind, text, start, end }, ...partsOf(part, inner, locate)];
  });
}
