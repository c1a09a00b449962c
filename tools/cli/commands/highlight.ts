import { basename } from "node:path";
import { renderAnsi, renderHtml } from "../../highlight/render.ts";
import { LANGUAGES } from "../../languages/index.ts";
import { CommandError, Exit, type ExitCode, expectAtMostOne, type Io, parseArguments } from "../command.ts";
import { chosenLanguage, expectOnePath, langHelp, readInput } from "../inputs.ts";
import { LANG_FLAGS, MAX_MEMORY_HELP, readOptions, TAG_CASE_HELP } from "../read-options.ts";

export const help = `Usage: dsel highlight [options] FILE

Prints a file in the colours of its grammar's highlight query, faults and all. FILE may be - for standard input.

  --html                Print a web page instead
  --color               Use colour even when the output is not a terminal, as for less -R
${langHelp(LANGUAGES.filter(({ name }) => name !== "xml"))}
${TAG_CASE_HELP}
${MAX_MEMORY_HELP}
`;

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, {
    ...LANG_FLAGS,
    html: { type: "boolean" },
    color: { type: "boolean" },
  });
  expectAtMostOne(values, "html", "color");
  const input = await readInput(expectOnePath(positionals), io, chosenLanguage(values.lang));
  const { name, text, language, support } = input;
  if (!support.highlight) {
    throw new CommandError(`${name}: ${language.name} has no Tree-sitter grammar to highlight with.`);
  }
  const { tagCase, maxMemory } = readOptions(values, input);

  const { stdout } = io;
  if (values.html) {
    const page = renderHtml(text, support.highlight(text, { tagCase, maxMemory }), basename(name));
    await stdout.writeAll(stdout.isTerminal ? [stdout.documentText([...page].join(""))] : page);
  } else if (values.color || stdout.hasColour) {
    await stdout.writeAll(renderAnsi(text, support.highlight(text, { tagCase, maxMemory })));
  } else await stdout.write(stdout.documentText(text));
  return Exit.ok;
}
