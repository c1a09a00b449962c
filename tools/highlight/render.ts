import { numericReference } from "../../bindings/core/escape.ts";
import type { Highlight } from "../../bindings/wasm/highlight.ts";
import { escapeControlsInLines } from "../cli/output.ts";
import { familyOf, type Look, PALETTE } from "./palette.ts";

/** Cuts all of `text` into stretches, each with the family of its capture if it has one. */
function* stretches(text: string, highlights: readonly Highlight[]): Generator<{ text: string; family?: string }> {
  let position = 0;
  for (const { start, end, capture } of highlights) {
    // A CRLF is never cut in two, or each half would count as a line break.
    const [from, to] = [start, end].map((at) => (text[at - 1] === "\r" && text[at] === "\n" ? at - 1 : at));
    if (from > position) yield { text: text.slice(position, from) };
    yield { text: text.slice(from, to), family: familyOf(capture) };
    position = to;
  }
  yield { text: text.slice(position) };
}

export function* renderAnsi(source: string, highlights: readonly Highlight[]): Generator<string> {
  for (const { text, family = "" } of stretches(source, highlights)) {
    const safe = escapeControlsInLines(text);
    const codes = PALETTE[family]?.terminal;
    // Line by line, because a pager or `head` may show one without the others.
    yield codes ? safe.replace(/[^\n]+/g, (line) => `\x1b[${codes}m${line}\x1b[0m`) : safe;
  }
}

/** A browser would drop a NUL without a trace. As a reference, it shows as U+FFFD. */
const escapeHtml = (text: string): string => text.replace(/[&<>\0]/g, numericReference);

const colourRules = (scheme: keyof Look): string =>
  Object.entries(PALETTE)
    .map(([family, look]) => `.dsel-${family} { color: ${look[scheme]} }`)
    .join("\n");

/** A whole page that needs no other file. Its one `<pre>` can be lifted into another. */
export function* renderHtml(source: string, highlights: readonly Highlight[], title: string): Generator<string> {
  yield `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(title)}</title>
<style>
.dsel-error { text-decoration: underline wavy }
${colourRules("light")}
@media (prefers-color-scheme: dark) {
${colourRules("dark")}
}
</style>
<pre class="dsel"><code>`;
  for (const { text, family } of stretches(source, highlights)) {
    yield family ? `<span class="dsel-${family}">${escapeHtml(text)}</span>` : escapeHtml(text);
  }
  yield "</code></pre>\n";
}
