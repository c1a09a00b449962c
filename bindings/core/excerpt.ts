/** With the `u` flag, a whole surrogate pair is one character outside this range, so only halves match. */
const LONE_SURROGATE = /[\uD800-\uDFFF]/gu;

/** Replaces each half of a surrogate pair that lacks its other half. Some editors quit on a message that holds one. */
export function wellFormed(text: string): string {
  return text.replace(LONE_SURROGATE, "\uFFFD");
}

/** The start of a user's text, for a message to quote. It is well-formed Unicode, and ends with "…" if it was cut. */
export function excerpt(text: string, maxLength = 40): string {
  if (text.length <= maxLength) return wellFormed(text);
  const cutsPair = (text.codePointAt(maxLength - 1) ?? 0) > 0xffff;
  return `${wellFormed(text.slice(0, cutsPair ? maxLength - 1 : maxLength))}…`;
}
