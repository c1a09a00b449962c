import type { CstNode } from "../../../bindings/wasm/cst.ts";
import { figureToSVG, RECOVERY, readFigure } from "../../draw/figure.ts";
import { languageNamed } from "../../languages/index.ts";
import type { Language } from "../../languages/language.ts";
import type { Analysis, Drawing, Row, Sketch, Tasks } from "../sketch.ts";
import { extraction, findTagProblems } from "./extraction.ts";
import { highlightTags } from "./highlight-tags.ts";
import { findSchema, typedExtraction } from "./typed-extraction.ts";

export const tasks: Tasks = {
  async analyse(sketch): Promise<Analysis> {
    const { format, text, tags } = sketch;
    const support = await languageOf(sketch).load();
    const reading = support.read(text, RECOVERY);
    return {
      problems: [
        ...reading.diagnostics,
        ...(format === "extract" && !findSchema(tags) ? findTagProblems(text, tags) : []),
      ],
      things: reading.outline(),
      cst: support.cst?.(text).map((node) => toRow(node, text)),
      highlights: (support.highlight ?? highlightTags)(text),
    };
  },

  async draw({ theme, ...sketch }): Promise<Drawing> {
    const figure = await readFigure(languageOf(sketch), sketch.text);
    return { svg: await figureToSVG(figure, { direction: sketch.direction, theme }), places: figure.places() };
  },
};

function languageOf({ format, tags }: Sketch): Language {
  if (format !== "extract") return languageNamed(format) as Language;
  const schema = findSchema(tags);
  return schema ? typedExtraction(schema) : extraction(tags);
}

/** Enough of a node's source to recognise it. */
const PREVIEW_LENGTH = 60;

function toRow({ type, field, depth, isNamed, isMissing, start, end }: CstNode, text: string): Row {
  const kind = (field ? `${field}: ` : "") + (isMissing ? "MISSING " : "") + (isNamed ? type : JSON.stringify(type));
  const preview = isNamed ? text.slice(start, Math.min(end, start + PREVIEW_LENGTH)) : "";
  return { depth, kind, text: preview, start, end, isFault: isMissing || type === "ERROR" };
}
