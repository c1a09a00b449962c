// Where the new text goes, for the commands that change files: to standard output, into a diff, or back to its file.

import { type Io, UsageError } from "./command.ts";
import { unifiedDiff } from "./diff.ts";
import { type Input, STANDARD_INPUT } from "./inputs.ts";
import { escapeControls } from "./output.ts";
import { rewriteInput } from "./write-file.ts";

export const REWRITE_FLAGS = { diff: { type: "boolean" }, write: { type: "boolean" } } as const;

export const REWRITE_HELP = `  --diff                Print the change as a unified diff
  --write               Replace each file, keeping its encoding, line ends and mode`;

export type Deliver = (input: Input, text: string, isOnlyInput: boolean) => Promise<void>;

/** `verb` is said of each file that is replaced, such as "Fixed". */
export function deliveryFor(
  flags: { diff?: boolean; write?: boolean },
  paths: string[],
  io: Io,
  verb: string,
): Deliver {
  if (flags.write && paths.includes(STANDARD_INPUT)) throw new UsageError("--write needs a file, not standard input.");
  return async (input, text, isOnlyInput) => {
    const name = escapeControls(input.name);
    if (flags.diff) await io.stdout.write(unifiedDiff(io.stdout, input.name, input.text, text));
    if (flags.write && text !== input.text) {
      await rewriteInput(input, text);
      await io.stderr.write(`${verb} ${name}\n`);
    }
    if (!flags.diff && !flags.write) {
      const shown = io.stdout.documentText(text);
      await io.stdout.write(isOnlyInput ? shown : `==> ${name} <==\n${shown}\n`);
    }
  };
}
