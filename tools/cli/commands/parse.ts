import { isError } from "../../../bindings/core/diagnostic.ts";
import { Exit, type ExitCode, expectAtMostOne, type Io, parseArguments, UsageError } from "../command.ts";
import { chosenLanguage, expectOnePath, readInput } from "../inputs.ts";
import { jsonPieces } from "../json.ts";
import { READ_FLAGS, READ_HELP, readOptions } from "../read-options.ts";
import { writeReport } from "../report.ts";
import { cstLines, outlineLines } from "../trees.ts";

export const help = `Usage: dsel parse [options] FILE

Prints { ast, diagnostics } as JSON. FILE may be - for standard input.

  --json                Print JSON, which is the default
  --tree                Print the tree for people, and the faults on standard error
  --cst                 The same with Tree-sitter's own tree, ERROR and MISSING nodes included
  --strict              Print no tree if there is an error, only the faults on standard error
${READ_HELP}
`;

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, {
    ...READ_FLAGS,
    json: { type: "boolean" },
    tree: { type: "boolean" },
    cst: { type: "boolean" },
  });
  expectAtMostOne(values, "json", "tree", "cst");
  const input = await readInput(expectOnePath(positionals), io, chosenLanguage(values.lang));
  const { support, text } = input;
  if (values.cst && !support.cst)
    throw new UsageError(`There is no Tree-sitter tree to print for ${input.language.name}. Try --tree.`);

  const reading = support.read(text, readOptions(values, input));
  const { diagnostics } = reading;
  const exit = diagnostics.some(isError) ? Exit.faultsInInput : Exit.ok;
  const isRefused = values.strict && exit !== Exit.ok;
  if (!isRefused && !values.tree && !values.cst) {
    await io.stdout.writeAll(jsonPieces({ ast: reading.ast(), diagnostics }));
    return exit;
  }
  if (!isRefused) {
    const nodes = values.cst ? support.cst?.(text) : undefined;
    await io.stdout.writeAll(nodes ? cstLines(io.stdout, text, nodes) : outlineLines(io.stdout, reading.outline()));
  }
  await writeReport(io.stderr, input, diagnostics);
  return exit;
}
