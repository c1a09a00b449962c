import { type Diagnostic, isError } from "../../../bindings/core/diagnostic.ts";
import { applyFixes } from "../../../bindings/core/fixes.ts";
import { Exit, type ExitCode, type Io, parseArguments, UsageError } from "../command.ts";
import { unifiedDiff } from "../diff.ts";
import { chosenLanguage, forEachInput, type Input, LANG_HELP, STANDARD_INPUT } from "../inputs.ts";
import { escapeControls } from "../output.ts";
import { writeReport } from "../report.ts";
import { rewriteInput } from "../write-file.ts";

export const help = `Usage: dsel fix [options] FILE...

Applies every suggested fix and prints the repaired text. Parentheses go where indentation and arity say.
Faults that have no fix are shown on standard error. FILE may be a folder, or - for standard input.

  --diff                Print the change as a unified diff
  --write               Replace each file, keeping its encoding, line ends and mode
${LANG_HELP}
`;

/** A fix that overlaps another waits for the next pass, and one repair can reveal the next. */
const MAX_PASSES = 10;

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, {
    lang: { type: "string" },
    diff: { type: "boolean" },
    write: { type: "boolean" },
  });
  if (values.write && positionals.includes(STANDARD_INPUT))
    throw new UsageError("--write needs a file, not standard input.");

  return forEachInput(positionals, io, { language: chosenLanguage(values.lang) }, async (input, isOnlyInput) => {
    const { text, remaining } = repair(input);
    const name = escapeControls(input.name);
    if (values.diff) await io.stdout.write(unifiedDiff(io.stdout, input.name, input.text, text));
    if (values.write && text !== input.text) {
      await rewriteInput(input, text);
      await io.stderr.write(`Fixed ${name}\n`);
    }
    if (!values.diff && !values.write) {
      const shown = io.stdout.documentText(text);
      await io.stdout.write(isOnlyInput ? shown : `==> ${name} <==\n${shown}\n`);
    }
    await writeReport(io.stderr, { name: input.name, text }, remaining);
    return remaining.some(isError) ? Exit.faultsInInput : Exit.ok;
  });
}

function repair({ support, text: original }: Input): { text: string; remaining: Diagnostic[] } {
  let text = original;
  for (let pass = 0; ; pass++) {
    const { diagnostics } = support.read(text, { recoverParentheses: "layout", maxRecoveries: Infinity });
    const fixed = pass < MAX_PASSES ? applyFixes(text, diagnostics) : text;
    if (fixed === text) return { text, remaining: diagnostics };
    text = fixed;
  }
}
