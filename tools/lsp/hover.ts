import { type Hover, type HoverParams, MarkupKind } from "vscode-languageserver";
import { type Arrow, print, quoteLabel, walk } from "../../bindings/dsel/index.ts";
import type { DselDocument } from "./document.ts";
import { mentionAt } from "./mentions.ts";
import type { Client } from "./settings.ts";
import { shorten } from "./shorten.ts";

/** What fits a tooltip; "find references" lists the rest. */
const MAX_ARROWS_LISTED = 10;

/** Lists the arrows out of, into and named by a label. It is all DSEL in one code block, so no label can be markup. */
export function hover(document: DselDocument, { position }: HoverParams, { takesMarkdown }: Client): Hover | null {
  const mention = mentionAt(document, document.offsetAt(position));
  if (!mention) return null;
  const { label } = mention;
  const arrows: Arrow[] = [];
  walk(document.live.result.ast, (thing) => thing.kind === "arrow" && arrows.push(thing));

  const name = shorten(quoteLabel(label));
  const sections = [
    section(
      `out of ${name}`,
      arrows.filter(({ from }) => from.label === label),
    ),
    section(
      `into ${name}`,
      arrows.filter(({ to }) => to.label === label),
    ),
    section(
      `labelled ${name}`,
      arrows.filter((arrow) => arrow.label === label),
    ),
  ];
  const text = sections.filter(Boolean).join("\n\n") || `; No arrows into or out of ${name}`;
  // Every line starts with ";" or "(", so none can close the fence.
  const value = takesMarkdown ? `\`\`\`dsel\n${text}\n\`\`\`` : text;
  const kind = takesMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText;
  return { contents: { kind, value }, range: document.rangeOf(mention) };
}

function section(relation: string, arrows: Arrow[]): string {
  if (arrows.length === 0) return "";
  const unlisted = arrows.length - MAX_ARROWS_LISTED;
  return [
    `; ${arrows.length} ${arrows.length === 1 ? "arrow" : "arrows"} ${relation}`,
    ...arrows.slice(0, MAX_ARROWS_LISTED).map((arrow) => shorten(print([arrow]).trimEnd())),
    ...(unlisted > 0 ? [`; and ${unlisted} more`] : []),
  ].join("\n");
}
