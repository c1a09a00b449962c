import { Decoration, EditorView } from "@codemirror/view";
import { familyOf, PALETTE } from "../highlight/palette.ts";

export const classOf = (family: string): string => `cm-dsel-${family}`;

/** The class of an editor whose theme colours the tokens, so that the palette must not. */
export const THEMED = "cm-dsel-themed";

/** `:where` adds nothing to a selector's specificity. */
const UNTHEMED = `:where(:not(.${THEMED}))`;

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
      [`&light${UNTHEMED} .${classOf(family)}`, { color: `var(--dsel-${family}, ${light})` }],
      [`&dark${UNTHEMED} .${classOf(family)}`, { color: `var(--dsel-${family}, ${dark})` }],
    ]),
  ),
);
