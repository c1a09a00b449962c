// How each capture of the highlight queries looks, in CodeMirror, in HTML and in a terminal.

export interface Look {
  /** CSS colours, legible on white and on near-black. */
  light: string;
  dark: string;
  /** SGR parameters. Only the 16 standard colours, so that the terminal's own theme decides. */
  terminal: string;
}

const GREY: Look = { light: "#66707a", dark: "#9aa4af", terminal: "2" };
const RED: Look = { light: "#c21f2c", dark: "#ff8a80", terminal: "31;4" };
const GREEN: Look = { light: "#1a7436", dark: "#86d993", terminal: "32" };
const ORANGE: Look = { light: "#b04a00", dark: "#ffab66", terminal: "33" };
const BLUE: Look = { light: "#0a58c2", dark: "#7dbcff", terminal: "34" };
const PURPLE: Look = { light: "#7a3fd0", dark: "#cfa9ff", terminal: "35" };
const TEAL: Look = { light: "#0a6c74", dark: "#6fd6de", terminal: "36" };

/** By the first part of a capture's name. `variable` is absent because it keeps the colour of the text. */
export const PALETTE: Readonly<Record<string, Look>> = {
  attribute: PURPLE,
  comment: GREY,
  error: RED,
  function: PURPLE,
  label: ORANGE,
  markup: TEAL,
  number: TEAL,
  operator: ORANGE,
  punctuation: GREY,
  string: GREEN,
  tag: BLUE,
  type: BLUE,
};

/** "punctuation" for "punctuation.bracket". */
export const familyOf = (capture: string): string => capture.split(".", 1)[0];
