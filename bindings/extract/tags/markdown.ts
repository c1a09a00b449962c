// Finds the code in a Markdown text. What stands in code is being shown, and is often not meant as markup.

import { Stretches } from "./rows.ts";

/** Code spans, such as `x`, and fences of three or more backticks or tildes. Each includes its markers. */
export type MarkdownCode = Stretches<"span" | "fence">;

const MARKER = /`+|~{3,}/g;
const MIN_FENCE_LENGTH = 3;
/** A longer stretch between backticks is no code span. The bound also keeps the search linear. */
const MAX_SPAN_LENGTH = 1000;

/** A fence may open straight after a start tag, and close straight before an end tag. */
const OPENS_FENCE = /(?<=(?:^|>)[ \t]*)(?:~|`+[^`\r\n]*$)/my;
const CLOSES_FENCE = /(?<=^[ \t]*)[`~]+[ \t]*(?:$|<\/)/my;

export function findCode(text: string): MarkdownCode {
  const code: MarkdownCode = new Stretches();
  /** For each character, the shortest fence that was found to have no end. No longer one has an end either. */
  const unclosed = new Map<string, number>();
  for (let run = nextMarker(text, 0); run; ) {
    const { 0: marker, index: start } = run;
    let end = start + marker.length;
    const opensFence = marker.length >= MIN_FENCE_LENGTH && matchesAt(OPENS_FENCE, text, start);
    let close: number | undefined;
    if (!opensFence) close = findSpanEnd(text, marker, end);
    else if (marker.length < (unclosed.get(marker[0]) ?? Infinity)) close = findFenceEnd(text, marker, end);

    if (close !== undefined) {
      code.add(opensFence ? "fence" : "span", start, close);
      end = close;
    } else if (opensFence) {
      unclosed.set(marker[0], Math.min(marker.length, unclosed.get(marker[0]) ?? Infinity));
    }
    run = nextMarker(text, end);
  }
  return code;
}

function findSpanEnd(text: string, marker: string, from: number): number | undefined {
  if (marker[0] !== "`") return undefined;
  const ahead = text.slice(from, from + MAX_SPAN_LENGTH);
  for (let run = nextMarker(ahead, 0); run; run = nextMarker(ahead, run.index + run[0].length)) {
    if (run[0] === marker)
      return /[\r\n]/.test(ahead.slice(0, run.index)) ? undefined : from + run.index + marker.length;
  }
  return undefined;
}

function findFenceEnd(text: string, marker: string, from: number): number | undefined {
  for (let run = nextMarker(text, from); run; run = nextMarker(text, run.index + run[0].length)) {
    if (run[0].startsWith(marker) && matchesAt(CLOSES_FENCE, text, run.index)) return run.index + run[0].length;
  }
  return undefined;
}

function nextMarker(text: string, from: number): RegExpExecArray | null {
  MARKER.lastIndex = from;
  return MARKER.exec(text);
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}
