// A short cut through what most documents consist of: faultless tags and text inside an element. It skips the
// tokenizer's and the reader's case analysis, which makes events 10 to 25% quicker. It decides nothing by itself: at
// anything unusual it stops, and the tokenizer goes on from there.

import { AMPERSAND, BACKTICK, LESS_THAN, LINE_FEED, SLASH } from "../scan/characters.ts";
import { skipExpectedEndTag } from "../scan/end-tag.ts";
import { readIndent, skipEscapedText, skipPlainText } from "../scan/text.ts";
import { scanTidyTag } from "../scan/tidy-tag.ts";
import type { Token } from "../scan/token.ts";
import type { Tokenizer } from "../scan/tokenizer.ts";
import type { Elements, Parts } from "./elements.ts";

/** Reads as far as the content is tidy. If that passes a limit, it returns the token that did. */
export function readTidyContent(tokenizer: Tokenizer, elements: Elements, parts: Parts): Token | undefined {
  const { settings, report, output, open, spareText: token, spareTag } = parts;
  const input = tokenizer.ordinaryInput;
  if (!input || input.at === 0 || castsDoubt(input.text.charCodeAt(input.at - 1))) return undefined;
  const { text, base } = input;

  while (open.innermost && input.at + 1 < text.length) {
    let { at } = input;
    const first = text.charCodeAt(at);
    if (first !== LESS_THAN) {
      // Most text between tags is indentation. Knowing that makes indented files about 5% quicker to read.
      const indent = first === LINE_FEED ? readIndent(text, at) : undefined;
      let end = indent === undefined ? skipPlainText(text, at) : at + indent.length;
      token.plain = end === text.length || text.charCodeAt(end) !== AMPERSAND;
      if (!token.plain) end = skipEscapedText(text, end);
      if (indent === undefined && !endsBeforeTag(text, end)) break;
      token.start = base + at;
      token.end = base + end;
      token.value = indent ?? text.slice(at, end);
      token.isIndent = indent !== undefined;
      at = input.at = end;
      output.text(token);
      if (report.stopped) return token;
    }
    if (!report.memory.hasRoom(base + at, open.depth)) break;
    if (text.charCodeAt(at + 1) === SLASH) {
      const end = skipExpectedEndTag(text, at, open.innermost.name);
      if (end === at) break;
      input.at = end;
      elements.close("tag", base + at, base + end);
    } else {
      const tag = scanTidyTag(text, at, settings, spareTag);
      if (!tag) break;
      input.at = tag.end;
      if (base !== 0) tag.shift(base);
      elements.startTag(tag, tokenizer);
      if (report.stopped) return tag;
    }
  }
  return undefined;
}

function endsBeforeTag(text: string, end: number): boolean {
  return end + 1 < text.length && text.charCodeAt(end) === LESS_THAN && !castsDoubt(text.charCodeAt(end - 1));
}

/** After either of these characters, a tag may be prose. */
const castsDoubt = (code: number): boolean => code === BACKTICK || code === LESS_THAN;
