import { isError } from "../../../bindings/core/diagnostic.ts";
import type { Repair } from "../../languages/language.ts";
import { Exit, type ExitCode, type Io, parseArguments } from "../command.ts";
import { chosenLanguage, forEachInput, type Input } from "../inputs.ts";
import { FORMAT_FLAGS, FORMAT_HELP, readOptions } from "../read-options.ts";
import { writeCandidates, writeReport } from "../report.ts";
import { deliveryFor, expectWritable, REWRITE_FLAGS, REWRITE_HELP } from "../rewrite.ts";

export const help = `Usage: dsel fix [options] FILE...

Applies every suggested fix and prints the repaired text. Brackets go where indentation and arity say.
Faults that have no fix are shown on standard error. FILE may be a folder, or - for standard input.

${REWRITE_HELP}
  --force               For a Lisp dialect: make the best repair even if another is nearly as good
  --nesting             For Lisp: also move a bracket that balances but contradicts the indentation
${FORMAT_HELP}
`;

const FLAGS = { ...REWRITE_FLAGS, ...FORMAT_FLAGS, force: { type: "boolean" }, nesting: { type: "boolean" } } as const;
const ADVICE = { "--check": 'Run "dsel check".', "--dry-run": "Without --write, no file is changed." };

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, FLAGS, ADVICE);
  const deliver = deliveryFor(values, positionals, io, "Fixed");

  const choice = { language: chosenLanguage(values.lang), willWrite: values.write };
  return forEachInput(positionals, io, choice, async (input, isOnlyInput) => {
    if (values.write) expectWritable(input);
    const repair = input.support.repair(input.text, readOptions(values, input));
    const isGuess = repair.sure === false && repair.text !== input.text;
    if (isGuess && input.language.isDialect && !values.force) {
      await deliver(input, input.text, isOnlyInput);
      await explainRefusal(input, repair, io);
      return Exit.faultsInInput;
    }
    await deliver(input, repair.text, isOnlyInput);
    await writeReport(io.stderr, { name: input.name, text: repair.text }, repair.remaining);
    if (isGuess) await io.stderr.writeNote(`${input.name}: not sure of this repair. Another fits nearly as well.`);
    return repair.remaining.some(isError) ? Exit.faultsInInput : Exit.ok;
  });
}

async function explainRefusal(input: Input, { diagnostics, candidates = [] }: Repair, io: Io): Promise<void> {
  // The candidates take the place of the one fix that a diagnostic has.
  const faults = diagnostics.map(({ fix, ...fault }) => fault);
  await writeReport(io.stderr, input, faults);
  await io.stderr.writeNote(
    `${input.name} was not changed, because no repair is sure. Make the right one, or add --force to take the first:`,
  );
  await writeCandidates(io.stderr, input, candidates);
}
