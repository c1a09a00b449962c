/** One UTF-16 unit as `\uXXXX`, which DSEL and JSON both read. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** One character as `&#60;`, which XML, SVG and HTML all read. */
export const numericReference = (character: string): string => `&#${character.codePointAt(0)};`;

const NAMED_REFERENCES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/**
 * Makes text safe to write into XML, SVG or HTML. By default that is between tags. Elsewhere, as in an attribute value,
 * `unsafe` is a global pattern for the characters to write as references.
 */
export function escapeMarkup(text: string, unsafe = /[&<>]/g): string {
  return text.replace(unsafe, (character) => NAMED_REFERENCES[character] ?? numericReference(character));
}
