import type { Readable } from "node:stream";
import manifest from "../../package.json" with { type: "json" };
import { Exit, type ExitCode, type Io, isExpected, UsageError } from "./command.ts";
import { COMMANDS } from "./commands/index.ts";
import { fileError } from "./file-errors.ts";
import { Output, type Sink } from "./output.ts";

/** The parts of `process` that the command line uses. */
export interface Host {
  /** Node opens standard input when it is first touched, which most commands never need. */
  openStdin(): Readable;
  stdout: Sink;
  stderr: Sink;
  env: Record<string, string | undefined>;
  onInput?: Io["onInput"];
}

const HELP = `Usage: dsel COMMAND [options] [FILE...]

Reads structured text, however broken, and gives a tree, located diagnostics and fixes.

Commands:
${COMMANDS.map(({ name, summary }) => `  ${name.padEnd(12)}${summary}`).join("\n")}

Run "dsel COMMAND --help" for its options, or "dsel --version".
Exit codes: 0 for clean input, 1 for errors in it, 2 for wrong usage or a file that cannot be read or written.
`;

/** What other tools call our commands. */
const OTHER_TOOLS_NAMES = new Map(
  Object.entries({
    format: "fmt",
    lint: "check",
    validate: "check",
    repair: "fix",
    render: "draw",
    version: "--version",
  }),
);

const isHelpFlag = (argument: string): boolean => argument === "--help" || argument === "-h";

export async function run(argv: string[], host: Host): Promise<ExitCode> {
  const io: Io = {
    get stdin(): Readable {
      return host.openStdin();
    },
    stdout: new Output(host.stdout, host.env),
    stderr: new Output(host.stderr, host.env),
    onInput: (bytes) => host.onInput?.(bytes),
  };
  try {
    const exit = await dispatch(argv, io);
    if (io.stdout.hasFailed) throw fileError("write", "standard output", io.stdout.failure);
    return exit;
  } catch (error) {
    if (!isExpected(error)) throw error;
    await io.stderr.writeError(error.message);
    const command = COMMANDS.some(({ name }) => name === argv[0]) ? `dsel ${argv[0]}` : "dsel";
    if (error instanceof UsageError) await io.stderr.write(`Run "${command} --help" for usage.\n`);
    return Exit.cannotRun;
  }
}

async function dispatch([name, ...args]: string[], io: Io): Promise<ExitCode> {
  const print = (text: string): Promise<ExitCode> => io.stdout.write(text).then(() => Exit.ok);
  if (name === undefined) {
    await io.stderr.write(HELP);
    return Exit.cannotRun;
  }
  if (name === "help" && args.length > 0) return dispatch([args[0], "--help"], io);
  if (name === "help" || isHelpFlag(name)) return print(HELP);
  if (name === "--version" || name === "-v" || name === "-V") return print(`${manifest.version}\n`);

  const entry = COMMANDS.find((command) => command.name === name);
  if (!entry) {
    const meant = OTHER_TOOLS_NAMES.get(name);
    if (meant) throw new UsageError(`There is no command "${name}". Use "dsel ${meant}".`);
    const names = COMMANDS.map((command) => command.name).join(", ");
    throw new UsageError(`There is no command "${name}". The commands are ${names}.`);
  }
  const command = await entry.load();
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  return flags.some(isHelpFlag) ? print(command.help) : command.run(args, io);
}
