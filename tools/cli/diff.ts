import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { escapeControls, type Output, type Style } from "./output.ts";

const LINE_STYLES: Record<string, Style> = { "+": "green", "-": "red", "@": "cyan" };

/** A unified diff that `patch -p0` applies. Nothing, if the texts are the same. */
export function unifiedDiff(output: Output, name: string, before: string, after: string): string {
  if (before === after) return "";
  const file = escapeControls(name);
  const patch = createTwoFilesPatch(file, file, before, after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
  return output.documentText(patch).replace(/^[-+@].*/gm, (line) => output.paint(line, LINE_STYLES[line[0]]));
}
