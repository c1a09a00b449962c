import { isError } from "../../../bindings/core/diagnostic.ts";
import { type FormatOptions, format, ParseError } from "../../../bindings/dsel/index.ts";
import { DSEL } from "../../languages/index.ts";
import {
  CommandError,
  Exit,
  type ExitCode,
  expectAtMostOne,
  expectChoice,
  type Io,
  parseArguments,
  UsageError,
} from "../command.ts";
import { chosenLanguage, forEachInput, type Input } from "../inputs.ts";
import { escapeControls } from "../output.ts";
import { LIMIT_FLAGS, LIMIT_HELP, readOptions } from "../read-options.ts";
import { writeReport } from "../report.ts";
import { deliveryFor, expectWritable, REWRITE_FLAGS, REWRITE_HELP } from "../rewrite.ts";

export const help = `Usage: dsel fmt [options] FILE...

Prints DSEL in its canonical layout, with its comments and blank-line groups. A file with errors is left alone.
FILE may be a folder, or - for standard input.

  --check               List the files that are not formatted, and exit with 1 if there are any
${REWRITE_HELP}
  --width N             Columns in a line (default: 80)
  --lang dsel           Take the files as DSEL whatever their extension
${LIMIT_HELP}
`;

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, {
    ...REWRITE_FLAGS,
    ...LIMIT_FLAGS,
    check: { type: "boolean" },
    width: { type: "string" },
    lang: { type: "string" },
  });
  expectAtMostOne(values, "check", "write");
  const deliver = deliveryFor(values, positionals, io, "Formatted");
  if (values.lang !== undefined) expectChoice("--lang", values.lang, [DSEL.name]);
  const lineWidth = readWidth(values.width);

  const choice = { language: chosenLanguage(values.lang), searchFor: DSEL, willWrite: values.write };
  return forEachInput(positionals, io, choice, async (input, isOnlyInput) => {
    expectDsel(input);
    if (values.write) expectWritable(input);
    const text = await formatOrExplain(input, { ...readOptions(values, input), lineWidth }, io);
    if (text === undefined) return Exit.faultsInInput;

    const failsCheck = values.check && text !== input.text;
    if (!values.check || values.diff) await deliver(input, text, isOnlyInput);
    else if (failsCheck) await io.stdout.write(`${escapeControls(input.name)} is not formatted\n`);
    return failsCheck ? Exit.faultsInInput : Exit.ok;
  });
}

function readWidth(width: string | undefined): number | undefined {
  if (width === undefined) return undefined;
  if (/^[1-9]\d*$/.test(width)) return Number(width);
  throw new UsageError(`--width takes a whole number from 1, not "${width}".`);
}

function expectDsel({ name, language }: Input): void {
  if (language === DSEL) return;
  throw new CommandError(`${name} is ${language.name}, and only DSEL is formatted. If it holds DSEL, add --lang dsel.`);
}

async function formatOrExplain(input: Input, options: FormatOptions, io: Io): Promise<string | undefined> {
  try {
    return format(input.text, options);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    await writeReport(io.stderr, input, error.diagnostics.filter(isError));
    await io.stderr.writeError(`${input.name} has errors, so it was left alone. "dsel fix" can repair most.`);
    return undefined;
  }
}
