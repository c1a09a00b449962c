// Tag extraction as one more language. Its tree is the result: each tag, and under it the values that it gave.

import type { Diagnostic } from "../../../bindings/core/diagnostic.ts";
import { type ExtractConfig, type ExtractResult, extract } from "../../../bindings/extract/index.ts";
import type { Language, LanguageSupport, OutlineRow } from "../../languages/language.ts";
import { load as loadXML } from "../../languages/xml.ts";
import type { Problem } from "../sketch.ts";

/** A missing tag has no place in the text. */
const isMissingTag = ({ code }: Diagnostic): boolean => code === "MISSING_TAG";

/** A tag that is configured as `diagnostics` takes that property for its value. */
const faultsOf = (result: ExtractResult<ExtractConfig, true>): Diagnostic[] =>
  Object.is(result.diagnostics, result.getTagValue("diagnostics")) ? [] : result.diagnostics;

export function extraction(tags: string): Language {
  const load = async (): Promise<LanguageSupport> => {
    const xml = await loadXML();
    return {
      repair: xml.repair,
      read(text) {
        const markup = xml.read(text);
        const result = extractWith(tags, text);
        const outline = (): OutlineRow[] => toRows(result, markup.outline(), text);
        return { diagnostics: faultsOf(result).filter((fault) => !isMissingTag(fault)), ast: () => result, outline };
      },
    };
  };
  return { name: "extract", extensions: [], load };
}

/** The configured tags that the text lacks. */
export function findTagProblems(text: string, tags: string): Problem[] {
  return faultsOf(extractWith(tags, text))
    .filter(isMissingTag)
    .map(({ code, severity, message }) => ({ code, severity, message }));
}

function extractWith(tags: string, text: string): ExtractResult<ExtractConfig, true> {
  try {
    return extract(text, JSON.parse(tags) as ExtractConfig, { recover: true });
  } catch (error) {
    throw new Error(
      `The tags must be JSON, such as {"answer": "single"}, or a JSON Schema. ${(error as Error).message}`,
    );
  }
}

function toRows(result: ExtractResult<ExtractConfig, true>, markup: readonly OutlineRow[], text: string): OutlineRow[] {
  const { untagged: _untagged, warnings: _warnings, incomplete, ...values } = result;
  const tags = Object.keys(values).filter((name) => values[name] === result.getTagValue(name));
  return tags.flatMap((name) => {
    // Values come without places, but in order, so each is matched with the next element of its name that holds it.
    const elements = markup.filter((row) => isElementNamed(row, name));
    const rows = [result.getTagValue(name)].flat().flatMap((value) => {
      if (value === undefined) return [];
      const index = elements.findIndex(({ start, end }) => text.slice(start, end).includes(value.split("\n")[0]));
      const { start, end } = elements.splice(0, index + 1).at(-1) ?? { start: 0, end: 0 };
      return { depth: 1, kind: "value", text: value, start, end };
    });
    const kind = rows.length === 0 ? "absent" : incomplete.includes(name) ? "cut off" : "tag";
    return [{ depth: 0, kind, text: name, start: rows[0]?.start ?? 0, end: rows.at(-1)?.end ?? 0 }, ...rows];
  });
}

function isElementNamed({ kind, text }: OutlineRow, name: string): boolean {
  return kind.startsWith("element") && text.split(" ", 1)[0].toLowerCase() === name.toLowerCase();
}
