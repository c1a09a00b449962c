import { type Diagnostic, isError } from "../../../bindings/core/diagnostic.ts";
import { Exit, type ExitCode, type Io, parseArguments } from "../command.ts";
import { chosenLanguage, forEachInput } from "../inputs.ts";
import { jsonPieces } from "../json.ts";
import { READ_FLAGS, READ_HELP, readOptions } from "../read-options.ts";
import { plural, writeReport } from "../report.ts";

export const help = `Usage: dsel check [options] FILE...

Shows each fault with its place, its source line and its fix. FILE may be a folder, or - for standard input.

  --json                Print [{ file, diagnostics }] instead
  --strict              Exit with 1 for warnings too
${READ_HELP}
`;

const USE_FIX = 'To repair the files, run "dsel fix --write".';
const ADVICE = { "--fix": USE_FIX, "--write": USE_FIX, "-w": USE_FIX, "--diff": 'Run "dsel fix --diff".' };

interface FileReport {
  file: string;
  diagnostics: Diagnostic[];
}

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, { ...READ_FLAGS, json: { type: "boolean" } }, ADVICE);
  const reports: FileReport[] = [];
  const exit = await forEachInput(positionals, io, { language: chosenLanguage(values.lang) }, async (input) => {
    const { diagnostics } = input.support.read(input.text, readOptions(values, input));
    reports.push({ file: input.name, diagnostics });
    if (!values.json) await writeReport(io.stdout, input, diagnostics);
    return diagnostics.some((diagnostic) => values.strict || isError(diagnostic)) ? Exit.faultsInInput : Exit.ok;
  });
  if (values.json) await io.stdout.writeAll(jsonPieces(reports));
  else if (reports.length > 0) await io.stdout.write(summarize(reports));
  return exit;
}

function summarize(reports: readonly FileReport[]): string {
  const diagnostics = reports.flatMap((report) => report.diagnostics);
  const errors = diagnostics.filter(isError).length;
  const found =
    diagnostics.length === 0
      ? "No faults"
      : `${plural(errors, "error")} and ${plural(diagnostics.length - errors, "warning")}`;
  return `${found} in ${plural(reports.length, "file")}.\n`;
}
