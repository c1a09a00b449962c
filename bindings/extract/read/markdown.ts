// Follows the Markdown code in a reply's prose. It is given only the prose, so that a backtick in a value means nothing.

const MARKER = /`+|(?<=^[ \t]{0,8})~{3,}|\n/gm;
const MIN_FENCE_LENGTH = 3;

/** A longer stretch between backticks is no code span. The bound also limits how long a stream waits to know. */
export const MAX_SPAN_LENGTH = 1000;

/** How much of the text before a fence is kept, to tell whether it announces an example. */
const INTRODUCTION_LENGTH = 200;

export class Markdown {
  /** The marker of the fence that is open, or "". */
  fence = "";
  /** The last line of text before that fence. */
  introduction = "";
  /** The backticks that may have opened a code span on this line, or "". */
  span = "";

  read(prose: string): void {
    if (this.span === "" && !prose.includes("`") && !prose.includes("~~~")) return;
    for (const { 0: marker, index } of prose.matchAll(MARKER)) {
      if (this.fence !== "") {
        if (marker.startsWith(this.fence)) this.fence = "";
      } else if (marker === "\n" || marker === this.span) this.span = "";
      else if (marker.length < MIN_FENCE_LENGTH) this.span ||= marker;
      else if (this.span === "") {
        const before = prose.slice(Math.max(0, index - INTRODUCTION_LENGTH), index).trimEnd();
        this.introduction = before.slice(before.lastIndexOf("\n") + 1);
        this.fence = marker;
      }
    }
  }

  /** Where in `ahead` the open code span ends. It is -1 if the line ends first, and nothing if `ahead` does. */
  findSpanEnd(ahead: string): number | undefined {
    for (const { 0: marker, index } of ahead.matchAll(MARKER)) {
      if (marker === "\n") return -1;
      if (marker === this.span) return index;
    }
    return undefined;
  }
}
