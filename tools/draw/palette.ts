import type { Theme } from "./options.ts";

/** Light, then dark. No two light colours are the same, because the dark theme finds elements by them. */
const COLOURS = {
  page: ["#ffffff", "#0f141b"],
  text: ["#1b2433", "#e8edf5"],
  atom: ["#eaf1ff", "#1b2c4b"],
  atomLine: ["#5b84d8", "#6c97ee"],
  evenBox: ["#f6f7f9", "#171d26"],
  oddBox: ["#fefeff", "#10161e"],
  boxLine: ["#c3cad6", "#3d4859"],
  title: ["#566176", "#a2aec2"],
  missing: ["#fff1f0", "#3a1a1d"],
  missingLine: ["#cf222e", "#ff8a84"],
  level0: ["#4a566b", "#aab6c9"],
  level1: ["#c2490a", "#ffa35c"],
  level2: ["#8044d6", "#c6a1ff"],
  level3: ["#0a7d6c", "#4fd6be"],
} as const;

export type Colour = keyof typeof COLOURS;
export type Palette = Record<Colour, string>;

export function paletteOf(theme: Theme): Palette {
  const entries = Object.entries(COLOURS).map(([name, [light, dark]]) => [name, theme === "dark" ? dark : light]);
  return Object.fromEntries(entries);
}

/** An arrow on an arrow never has the colour of the one that it meets. */
export function colourOfLevel(level: number): Colour {
  return level === 0 ? "level0" : (["level1", "level2", "level3"] as const)[(level - 1) % 3];
}

/** Colours are attributes, which every SVG program reads. Browsers also read this, and darken the picture. */
export function darkModeStyle(scope: string): string {
  const rules = Object.values(COLOURS).flatMap(([light, dark]) =>
    ["fill", "stroke"].map((paint) => `${scope} [${paint}="${light}"]{${paint}:${dark}}`),
  );
  return `@media (prefers-color-scheme:dark){${rules.join("")}}`;
}
