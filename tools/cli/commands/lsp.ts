import { Exit, type ExitCode, type Io, parseArguments, UsageError } from "../command.ts";
import { fileError } from "../file-errors.ts";

export const help = `Usage: dsel lsp

Runs the language server on standard input and output. An editor starts it; docs/editors.md has the set-up.

  --stdio               Accepted because some editors pass it
  --clientProcessId N   Exit when process N is gone
`;

export async function run(args: string[], io: Io): Promise<ExitCode> {
  // vscode-languageserver reads --clientProcessId from process.argv itself.
  const { positionals } = parseArguments(args, { stdio: { type: "boolean" }, clientProcessId: { type: "string" } });
  if (positionals.length > 0) throw new UsageError("The server takes no files; the editor sends them.");
  if (io.stdout.isTerminal) await io.stderr.write("Waiting for an editor on standard input. Press Ctrl+C to stop.\n");
  const { serve } = await import("../../lsp/server.ts");
  // A server that cannot answer is of no use, and the protocol's library would end it with a stack trace.
  process.stdout.on("error", (error) => {
    void io.stderr.writeError(fileError("write", "standard output", error).message);
    process.exit(Exit.cannotRun);
  });
  await serve();
  return Exit.ok;
}
