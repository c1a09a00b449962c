// Measures and wraps labels without a font at hand, so that a picture is the same wherever it is made.

import type { Size } from "./geometry.ts";

export interface Font {
  size: number;
  isBold: boolean;
}

export interface TextBlock extends Size {
  lines: string[];
  font: Font;
  lineHeight: number;
  /** The whole label, if it was too long to show. */
  whole?: string;
}

/** These three have the same advance widths, and every common system has one of them. */
export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/** In ems: about thirty letters, or fifteen CJK characters. */
const MAX_LINE_WIDTH = 15;
/** A label that needs more is a document, and would dwarf the picture. */
const MAX_LINES = 12;
/** More than can be shown, so that the rest of a huge label need not be measured. */
const MAX_MEASURED_LENGTH = 2000;
const LINE_HEIGHT = 1.3;

/** The advance widths of ASCII, in hundredths of an em. */
const ASCII_BY_WIDTH = {
  22: "'ijl",
  28: " !,./:;I[\\]ft|",
  35: '"()-`r{}',
  50: "*^Jcksvxyz",
  56: "#$0123456789?L_abdeghnopqu",
  61: "+<=>~FTZ",
  67: "&ABEKPSVXY",
  72: "CDHNRUw",
  78: "GOQ",
  83: "Mm",
  102: "%@W",
};
const ASCII_WIDTHS = new Map(
  Object.entries(ASCII_BY_WIDTH).flatMap(([width, characters]) => [...characters].map((c) => [c, +width / 100])),
);

const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3000-\u30ff\uff00-\uffef]/u;

/** In ems. The font of other characters is not known, so these err on the wide side. The first match counts. */
const OTHER_WIDTHS: [RegExp, number][] = [
  [/\p{Extended_Pictographic}|\p{Regional_Indicator}/u, 1.3],
  [CJK, 1.02],
  [/\p{Lu}|[æœжмфшщыюω]/u, 0.9],
  [/\p{Ll}|\p{sc=Arabic}|\p{sc=Hebrew}|\p{sc=Thai}/u, 0.62],
];
const UNKNOWN_WIDTH = 1.05;
const BOLD_EXTRA_WIDTH = 0.055;

/** A line may end after one of these, or after any CJK character. */
const BREAK_AFTER = /[ _/-]/;
const NEVER_STARTS_LINE = /[ 、。，．！？：；）」』ー]/;

const graphemes = new Intl.Segmenter("en");

/** Line ends become `\n`. Control characters, which XML forbids and terminals obey, become their pictures, as in ␛. */
export function printable(label: string): string {
  return label
    .replace(/\r\n?|[\u2028\u2029]/g, "\n")
    .replaceAll("\t", " ")
    .replace(/(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) =>
      character < " " ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : "\ufffd",
    );
}

export function typeset(label: string, font: Font): TextBlock {
  const wrapped = printable(label.slice(0, MAX_MEASURED_LENGTH)).split("\n").flatMap(wrap);
  const isCut = wrapped.length > MAX_LINES || label.length > MAX_MEASURED_LENGTH;
  const lines = isCut ? [...wrapped.slice(0, MAX_LINES - 1), "…"] : wrapped;
  const lineHeight = Math.round(font.size * LINE_HEIGHT);
  const width = Math.ceil(font.size * Math.max(...lines.map((line) => measure(line, font.isBold))));
  return { lines, font, lineHeight, width, height: lines.length * lineHeight, whole: isCut ? label : undefined };
}

function wrap(paragraph: string): string[] {
  const lines = [""];
  let width = 0;
  for (const piece of wordsOf(paragraph).flatMap((word) => (fits(word) ? [word] : charactersOf(word)))) {
    if (width + measure(piece.trimEnd()) > MAX_LINE_WIDTH && width > 0) {
      lines.push("");
      width = 0;
    }
    lines[lines.length - 1] += piece;
    width += measure(piece);
  }
  return lines.map((line) => line.trimEnd());
}

function fits(word: string): boolean {
  return measure(word) <= MAX_LINE_WIDTH;
}

function wordsOf(paragraph: string): string[] {
  const words: string[] = [];
  let mayBreak = false;
  for (const character of charactersOf(paragraph)) {
    if (words.length === 0 || (mayBreak && !NEVER_STARTS_LINE.test(character))) words.push("");
    words[words.length - 1] += character;
    mayBreak = BREAK_AFTER.test(character) || CJK.test(character);
  }
  return words;
}

/** As people count them: a letter with its accents, or a family of emoji, is one. */
function charactersOf(text: string): string[] {
  return /^[ -~]*$/.test(text) ? [...text] : Array.from(graphemes.segment(text), ({ segment }) => segment);
}

/** In ems. */
function measure(text: string, isBold = false): number {
  return charactersOf(text).reduce((sum, character) => sum + widthOf(character) + (isBold ? BOLD_EXTRA_WIDTH : 0), 0);
}

function widthOf(character: string): number {
  const unaccented = character.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
  return ASCII_WIDTHS.get(unaccented) ?? OTHER_WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? UNKNOWN_WIDTH;
}
