// How each capture of the highlight queries looks, in CodeMirror, in HTML and in a terminal.

export interface Look {
  /** CSS colours, legible on white and on near-black. */
  light: string;
  dark: string;
  /** SGR parameters. Only the 16 standard colours, so that the terminal's own theme decides. */
  terminal: string;
}

/** By the first part of a capture's name. `variable` is absent because it keeps the colour of the text. */
export const PALETTE: Readonly<Record<string, Look>> = {
  comment: { light: "#66707a", dark: "#9aa4af", terminal: "2" },
  error: { light: "#c21f2c", dark: "#ff8a80", terminal: "31;4" },
  function: { light: "#7a3fd0", dark: "#cfa9ff", terminal: "35" },
  number: { light: "#0a6c74", dark: "#6fd6de", terminal: "36" },
  operator: { light: "#b04a00", dark: "#ffab66", terminal: "33" },
  punctuation: { light: "#66707a", dark: "#9aa4af", terminal: "2" },
  string: { light: "#1a7436", dark: "#86d993", terminal: "32" },
  type: { light: "#0a58c2", dark: "#7dbcff", terminal: "34" },
};

/** "punctuation" for "punctuation.bracket". */
export const familyOf = (capture: string): string => capture.split(".", 1)[0];
