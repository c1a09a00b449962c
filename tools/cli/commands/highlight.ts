import { basename } from "node:path";
import { renderAnsi, renderHtml } from "../../highlight/render.ts";
import { LANGUAGES } from "../../languages/index.ts";
import { CommandError, Exit, type ExitCode, expectAtMostOne, type Io, parseArguments } from "../command.ts";
import { chosenLanguage, expectOnePath, langHelp, readInput } from "../inputs.ts";

export const help = `Usage: dsel highlight [options] FILE

Prints a file in the colours of its grammar's highlight query, faults and all. FILE may be - for standard input.

  --html                Print a web page instead
  --color               Use colour even when the output is not a terminal, as for less -R
${langHelp(LANGUAGES.filter(({ name }) => name !== "xml"))}
`;

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, {
    lang: { type: "string" },
    html: { type: "boolean" },
    color: { type: "boolean" },
  });
  expectAtMostOne(values, "html", "color");
  const { name, text, language, support } = await readInput(
    expectOnePath(positionals),
    io,
    chosenLanguage(values.lang),
  );
  if (!support.highlight)
    throw new CommandError(`${name}: ${language.name} has no Tree-sitter grammar to highlight with.`);

  const { stdout } = io;
  if (values.html) {
    await stdout.write(stdout.documentText([...renderHtml(text, support.highlight(text), basename(name))].join("")));
  } else if (values.color || stdout.hasColour) await stdout.writeAll(renderAnsi(text, support.highlight(text)));
  else await stdout.write(stdout.documentText(text));
  return Exit.ok;
}
