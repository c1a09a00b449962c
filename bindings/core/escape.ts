/** One UTF-16 unit as `\uXXXX`, which DSEL and JSON both read. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
