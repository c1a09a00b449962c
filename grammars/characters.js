// @ts-check

// Regular expression sources that the grammars share.

/** White space within a line: Unicode's, spelled out because `\s` is ASCII here, and the byte-order mark. */
export const BLANKS = String.raw` \t\v\f\u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff`;
export const LINE_BREAKS = String.raw`\r\n`;
export const SPACES = BLANKS + LINE_BREAKS;

/**
 * Any one character but the given ones.
 * @param {string} characters the inside of a character class
 */
export function anyBut(characters) {
  return new RegExp(`[^${characters}]`);
}
