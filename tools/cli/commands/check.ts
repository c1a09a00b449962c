import { isError } from "../../../bindings/core/diagnostic.ts";
import { Exit, type ExitCode, type Io, parseArguments } from "../command.ts";
import { chosenLanguage, forEachInput } from "../inputs.ts";
import { JsonArrayWriter } from "../json.ts";
import { READ_FLAGS, READ_HELP, readOptions } from "../read-options.ts";
import { plural, writeReport } from "../report.ts";

export const help = `Usage: dsel check [options] FILE...

Shows each fault with its place, its source line and its fix. FILE may be a folder, or - for standard input.

  --json                Print [{ file, diagnostics }] instead
  --strict              Exit with 1 for warnings too
  --nesting             For a Lisp dialect: show the fix for each warning of suspect nesting
${READ_HELP}
`;

const FLAGS = { ...READ_FLAGS, json: { type: "boolean" }, nesting: { type: "boolean" } } as const;
const USE_FIX = 'To repair the files, run "dsel fix --write".';
const ADVICE = { "--fix": USE_FIX, "--write": USE_FIX, "-w": USE_FIX, "--diff": 'Run "dsel fix --diff".' };

interface Tally {
  files: number;
  errors: number;
  warnings: number;
}

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, FLAGS, ADVICE);
  const json = values.json ? new JsonArrayWriter(io.stdout) : undefined;
  const tally: Tally = { files: 0, errors: 0, warnings: 0 };
  const exit = await forEachInput(positionals, io, { language: chosenLanguage(values.lang) }, async (input) => {
    const { diagnostics } = input.support.read(input.text, readOptions(values, input));
    const errors = diagnostics.filter(isError).length;
    tally.files++;
    tally.errors += errors;
    tally.warnings += diagnostics.length - errors;
    await (json?.add({ file: input.name, diagnostics }) ?? writeReport(io.stdout, input, diagnostics));
    return (values.strict ? diagnostics.length : errors) > 0 ? Exit.faultsInInput : Exit.ok;
  });
  if (json) await json.end();
  else if (tally.files > 0) await io.stdout.write(summarize(tally));
  return exit;
}

function summarize({ files, errors, warnings }: Tally): string {
  const found = errors + warnings === 0 ? "No faults" : `${plural(errors, "error")} and ${plural(warnings, "warning")}`;
  return `${found} in ${plural(files, "file")}.\n`;
}
