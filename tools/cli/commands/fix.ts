import { isError } from "../../../bindings/core/diagnostic.ts";
import { Exit, type ExitCode, type Io, parseArguments } from "../command.ts";
import { chosenLanguage, forEachInput, LANG_HELP } from "../inputs.ts";
import { writeReport } from "../report.ts";
import { deliveryFor, expectWritable, REWRITE_FLAGS, REWRITE_HELP } from "../rewrite.ts";

export const help = `Usage: dsel fix [options] FILE...

Applies every suggested fix and prints the repaired text. Parentheses go where indentation and arity say.
Faults that have no fix are shown on standard error. FILE may be a folder, or - for standard input.

${REWRITE_HELP}
${LANG_HELP}
`;

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, {
    ...REWRITE_FLAGS,
    lang: { type: "string" },
  });
  const deliver = deliveryFor(values, positionals, io, "Fixed");

  const choice = { language: chosenLanguage(values.lang), willWrite: values.write };
  return forEachInput(positionals, io, choice, async (input, isOnlyInput) => {
    if (values.write) expectWritable(input);
    const { text, remaining } = input.support.repair(input.text);
    await deliver(input, text, isOnlyInput);
    await writeReport(io.stderr, { name: input.name, text }, remaining);
    return remaining.some(isError) ? Exit.faultsInInput : Exit.ok;
  });
}
