import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { formatPatch, OMIT_HEADERS, structuredPatch } from "diff";
import { type Input, STANDARD_INPUT } from "./inputs.ts";
import { escapeControlsInLines, type Output, type Style, UNSAFE_CHARACTERS } from "./output.ts";

const LINE_STYLES: Record<string, Style> = { "+": "green", "-": "red", "@": "cyan" };

/** Finding the smallest diff takes time with the square of the lines changed. Past this many, all lines are replaced. */
const MAX_CHANGED_LINES = 4000;

/** Prints a unified diff. For a terminal it shows the text; otherwise it holds the file's own bytes, for `patch -p0`. */
export async function writeDiff(output: Output, input: Input, text: string, encode: () => Uint8Array): Promise<void> {
  const name = quoteName(patchName(input));
  const header = `--- ${name}\n+++ ${name}\n`;
  if (output.isTerminal) {
    const shown = escapeControlsInLines(header + hunks(input.text, text));
    return output.write(shown.replace(/^[-+@].*/gm, (line) => output.paint(line, LINE_STYLES[line[0]])));
  }
  // Latin-1 has one character for each byte, so it carries any encoding through unchanged.
  const [before, after] = [input.bytes, encode()].map((bytes) => Buffer.from(bytes).toString("latin1"));
  await output.write(Buffer.concat([Buffer.from(header), Buffer.from(hunks(before, after), "latin1")]));
}

function hunks(before: string, after: string): string {
  const patch = structuredPatch("", "", before, after, "", "", { context: 3, maxEditLength: MAX_CHANGED_LINES });
  if (patch) return formatPatch(patch, OMIT_HEADERS);
  const [removed, added] = [markLines("-", before), markLines("+", after)];
  return `@@ -${removed.range} +${added.range} @@\n${removed.lines}${added.lines}`;
}

function markLines(mark: string, text: string): { range: string; lines: string } {
  if (text === "") return { range: "0,0", lines: "" };
  const isEnded = text.endsWith("\n");
  const lines = (isEnded ? text.slice(0, -1) : text).split("\n");
  const ending = isEnded ? "\n" : "\n\\ No newline at end of file\n";
  return { range: `1,${lines.length}`, lines: mark + lines.join(`\n${mark}`) + ending };
}

/** `patch` refuses a link, an absolute path and one with "..". So a file below this folder goes by its real path. */
function patchName({ path, name }: Input): string {
  if (path === STANDARD_INPUT) return name;
  try {
    const below = relative(realpathSync("."), realpathSync(path));
    return below.startsWith(`..${sep}`) || isAbsolute(below) ? name : below.replaceAll(sep, "/");
  } catch {
    return name;
  }
}

/** As in C, which is how `patch` and Git read a name that holds a space or a control character. */
function quoteName(name: string): string {
  const octal = (character: string): string =>
    [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = name.replace(/["\\]/g, "\\$&").replace(UNSAFE_CHARACTERS, octal);
  return escaped === name && !name.includes(" ") ? name : `"${escaped}"`;
}
