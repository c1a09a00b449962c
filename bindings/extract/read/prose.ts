// The text outside the schema's tags, and what it says about a tag that stands in it: is that meant, or only shown?

import { MAX_SPAN_LENGTH, Markdown } from "./markdown.ts";
import type { Scanner } from "./scanner.ts";
import type { Tag } from "./tag.ts";

export class Prose {
  text = "";
  readonly markdown = new Markdown();
  readonly #scanner: Scanner;
  #keptTo = 0;
  #markdownTo = 0;
  #spanEnd = 0;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  /** The text up to `offset` is prose. */
  keepTo(offset: number): void {
    if (offset <= this.#keptTo) return;
    this.text += this.#scanner.text.slice(this.#keptTo, offset);
    this.#keptTo = offset;
  }

  /** The text from where prose was last kept, up to `offset`, is not prose. */
  dropTo(offset: number): void {
    this.#keptTo = Math.max(this.#keptTo, offset);
    this.skipMarkdownTo(offset);
  }

  /** A backtick before `offset` that has not been read yet, such as one in a value or a thought, opens nothing. */
  skipMarkdownTo(offset: number): void {
    this.#markdownTo = offset;
    this.markdown.span = "";
  }

  /** Whether a tag stands in a code span. The answer is nothing if it depends on text which has not come. */
  isInSpan(tag: Tag): boolean | undefined {
    const { text, isFinal } = this.#scanner;
    if (tag.start < this.#spanEnd) return true;
    if (tag.start > this.#markdownTo) this.markdown.read(text.slice(this.#markdownTo, tag.start));
    this.#markdownTo = tag.start;
    if (this.markdown.span === "") return false;
    const ahead = text.slice(tag.end, tag.end + MAX_SPAN_LENGTH);
    const found = this.markdown.findSpanEnd(ahead);
    if (found === undefined && !isFinal && ahead.length < MAX_SPAN_LENGTH) return undefined;
    // A stray backtick before an element does not pair with one inside it.
    const isSpan = found !== undefined && found !== -1 && tag.end + found >= (tag.partner?.end ?? 0);
    if (isSpan) this.#spanEnd = tag.end + found;
    else this.markdown.span = "";
    return isSpan;
  }
}
