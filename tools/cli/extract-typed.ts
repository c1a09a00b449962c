// `dsel extract --schema` and `--tools`.

import { extractObject, extractToolCalls, type ReplyOptions, type Tool } from "../../bindings/extract/index.ts";
import { languageNamed } from "../languages/index.ts";
import { CommandError, Exit, type ExitCode, type Io, UsageError } from "./command.ts";
import { readInput } from "./inputs.ts";
import { jsonPieces } from "./json.ts";
import { writeReport } from "./report.ts";

interface Flags {
  tools?: string;
  strict?: boolean;
  unfence?: boolean;
  "max-memory"?: string;
  "starts-inside"?: string;
  "decode-entities"?: boolean;
  "no-trim"?: boolean;
}

export async function readJsonFile<Value>(path: string, io: Io): Promise<Value> {
  const { name, text } = await readInput(path, io, languageNamed("xml"));
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new CommandError(`${name} is not JSON: ${(error as Error).message}`);
  }
}

/** Prints the whole result, and its diagnostics for people on standard error. `described` is the schema's or tools' file. */
export async function printTyped(path: string, described: string, flags: Flags, io: Io): Promise<ExitCode> {
  const options = toOptions(flags);
  const description = await readJsonFile<object>(described, io);
  const extract = (text: string) =>
    flags.tools === undefined
      ? extractObject(text, description, options)
      : extractToolCalls(text, description as Tool[], options);
  // A fault in the schema shows before the command waits for a reply on standard input.
  try {
    extract("");
  } catch (error) {
    throw error instanceof TypeError ? new CommandError(`${described}: ${error.message}`) : error;
  }
  const input = await readInput(path, io, languageNamed("xml"));
  const result = extract(input.text);
  await io.stdout.writeAll(jsonPieces(result));
  await writeReport(io.stderr, input, result.diagnostics);
  return result.ok && !(flags.strict && result.diagnostics.length > 0) ? Exit.ok : Exit.faultsInInput;
}

function toOptions(flags: Flags): ReplyOptions {
  const megabytes = flags["max-memory"];
  if (megabytes !== undefined && !/^\d+$/.test(megabytes)) {
    throw new UsageError(`--max-memory takes a whole number of megabytes, not "${megabytes}".`);
  }
  return {
    trim: flags["no-trim"] ? false : undefined,
    unfence: flags.unfence,
    decodeEntities: flags["decode-entities"],
    startsInside: flags["starts-inside"],
    maxMemory: megabytes === undefined ? undefined : Number(megabytes),
  };
}
