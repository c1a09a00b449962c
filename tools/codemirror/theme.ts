import { Decoration, EditorView } from "@codemirror/view";
import { familyOf, PALETTE } from "../highlight/palette.ts";

const classOf = (family: string): string => `cm-dsel-${family}`;

const marks = new Map<string, Decoration>();

export function markFor(capture: string): Decoration {
  const mark = marks.get(capture) ?? Decoration.mark({ class: classOf(familyOf(capture)) });
  marks.set(capture, mark);
  return mark;
}

/** A base theme, so any `EditorView.theme` outranks it. A page's style sheet can set `--dsel-type` and its like. */
export const theme = EditorView.baseTheme(
  Object.fromEntries(
    Object.entries(PALETTE).flatMap(([family, { light, dark }]) => [
      [`&light .${classOf(family)}`, { color: `var(--dsel-${family}, ${light})` }],
      [`&dark .${classOf(family)}`, { color: `var(--dsel-${family}, ${dark})` }],
    ]),
  ),
);
