/** About one line of a tooltip or an outline. */
const MAX_LENGTH = 100;

export function shorten(text: string): string {
  // The cut must not leave half a surrogate pair, which some clients cannot decode.
  return text.length <= MAX_LENGTH ? text : `${text.slice(0, MAX_LENGTH).replace(/\p{Cs}$/u, "")}…`;
}
