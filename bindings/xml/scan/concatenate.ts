/** Below this length a text has too few links to matter. */
const SHORT_TEXT = 32;

/**
 * `text + piece`, for a text that may grow by millions of short pieces. V8 keeps each `+` as a link of 32 bytes, so 25 MB
 * added a character at a time would take 800. This joins the links up each time that the text has grown by an eighth.
 */
export function concatenate(text: string, piece: string): string {
  if (text === "") return piece;
  const { length } = text;
  if (length < SHORT_TEXT) return text + piece;
  // The four highest bits of the length change eight times while it doubles.
  const lowBits = 28 - Math.clz32(length);
  return (length + piece.length) >> lowBits === length >> lowBits ? text + piece : [text, piece].join("");
}
