const WIDE = /[\p{Script=Han}\p{Emoji_Presentation}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}]/gu;

/** Near enough the columns that a text takes in an editor: two for CJK and emoji, none for a combining mark. */
export function displayWidth(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : [...text.replace(INVISIBLE, "").replace(WIDE, "  ")].length;
}
