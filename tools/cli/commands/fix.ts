import { type Diagnostic, isError } from "../../../bindings/core/diagnostic.ts";
import { applyFixes } from "../../../bindings/core/fixes.ts";
import { Exit, type ExitCode, type Io, parseArguments } from "../command.ts";
import { chosenLanguage, forEachInput, type Input, LANG_HELP } from "../inputs.ts";
import { writeReport } from "../report.ts";
import { deliveryFor, REWRITE_FLAGS, REWRITE_HELP } from "../rewrite.ts";

export const help = `Usage: dsel fix [options] FILE...

Applies every suggested fix and prints the repaired text. Parentheses go where indentation and arity say.
Faults that have no fix are shown on standard error. FILE may be a folder, or - for standard input.

${REWRITE_HELP}
${LANG_HELP}
`;

/** A fix that overlaps another waits for the next pass, and one repair can reveal the next. */
const MAX_PASSES = 10;

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, {
    ...REWRITE_FLAGS,
    lang: { type: "string" },
  });
  const deliver = deliveryFor(values, positionals, io, "Fixed");

  return forEachInput(positionals, io, { language: chosenLanguage(values.lang) }, async (input, isOnlyInput) => {
    const { text, remaining } = repair(input);
    await deliver(input, text, isOnlyInput);
    await writeReport(io.stderr, { name: input.name, text }, remaining);
    return remaining.some(isError) ? Exit.faultsInInput : Exit.ok;
  });
}

function repair({ support, text: original }: Input): { text: string; remaining: Diagnostic[] } {
  let text = original;
  for (let pass = 0; ; pass++) {
    const { diagnostics } = support.read(text, { recoverParentheses: "layout", maxRecoveries: Infinity });
    const fixed = pass < MAX_PASSES ? applyFixes(text, nextToFix(diagnostics)) : text;
    if (fixed === text) return { text, remaining: diagnostics };
    text = fixed;
  }
}

/** Parentheses wait until the tokens are right: the ")" after a `"quoted ; phrase"` only looks like part of a comment. */
function nextToFix(diagnostics: readonly Diagnostic[]): readonly Diagnostic[] {
  const others = diagnostics.filter(({ code, fix }) => fix && !code.endsWith("_CLOSE_PAREN"));
  return others.length > 0 ? others : diagnostics;
}
