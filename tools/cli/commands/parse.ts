import { isError } from "../../../bindings/core/diagnostic.ts";
import { resolveMaxMemory } from "../../../bindings/core/memory.ts";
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

/** The share of `maxMemory` that the tree may take when a row is made for each of its nodes too. */
const SHARE_BESIDE_ROWS = 0.6;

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

  const options = readOptions(values, input);
  if (values.tree) options.maxMemory = Math.ceil(SHARE_BESIDE_ROWS * resolveMaxMemory(options));
  // Tree-sitter's tree may need all the memory, so the other is not kept beside it.
  const reading = values.cst ? undefined : support.read(text, { ...options, needsTree: true });
  const { diagnostics } = reading ?? support.read(text, options);
  const exit = diagnostics.some(isError) ? Exit.faultsInInput : Exit.ok;
  const isRefused = values.strict && exit !== Exit.ok;
  if (!isRefused && reading && !values.tree) {
    await io.stdout.writeAll(jsonPieces({ ast: reading.ast(), diagnostics }));
    return exit;
  }
  if (!isRefused) {
    const { stdout } = io;
    await stdout.writeAll(
      reading ? outlineLines(stdout, reading.outline()) : cstLines(stdout, text, support.cst?.(text, options) ?? []),
    );
  }
  await writeReport(io.stderr, input, diagnostics);
  return exit;
}
