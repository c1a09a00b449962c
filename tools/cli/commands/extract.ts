import {
  type ExtractConfig,
  type ExtractResult,
  extract,
  type TagConfig,
  XMLConfigError,
  XMLParserError,
} from "../../../bindings/extract/index.ts";
import { isName } from "../../../bindings/xml/internal.ts";
import { languageNamed } from "../../languages/index.ts";
import { CommandError, Exit, type ExitCode, expectAtMostOne, type Io, parseArguments, UsageError } from "../command.ts";
import { printTyped, readJsonFile } from "../extract-typed.ts";
import { expectOnePath, readInput, STANDARD_INPUT } from "../inputs.ts";
import { jsonPieces } from "../json.ts";
import { writeReport } from "../report.ts";

export const help = `Usage: dsel extract [options] FILE

Takes tags out of a model's reply and prints them as JSON. FILE may be - for standard input.
An option that takes a TAG may be repeated, or given several with commas between them.

  --schema FILE         A JSON Schema: print the typed, checked value that the reply holds
  --tools FILE          A JSON list of tools: print the calls that the reply makes
  --unfence             With those two, remove a Markdown fence around a whole string
  --max-memory MB       With those two, the most memory that reading may take

  --single TAG          A tag that occurs exactly once
  --list TAG            A tag that occurs once or more
  --optional TAG        Let this tag be missing; unless it is a --list, it is a single
  --config FILE         A JSON configuration instead, which can also nest tags
  --recover             Take what can be had from a broken reply, and list its faults under "warnings"
  --raw TAG             A tag whose content is text up to its end tag, such as code

  --strict              Fail on what would be a warning
  --starts-inside TAG   A tag that is already open, because its start tag was in the prompt
  --decode-entities     Turn &lt; into <, and so on
  --no-trim             Keep the white space around a value
`;

const TAGS = { type: "string", multiple: true } as const;
const SWITCH = { type: "boolean" } as const;
const FLAGS = {
  schema: { type: "string" },
  tools: { type: "string" },
  unfence: SWITCH,
  "max-memory": { type: "string" },
  single: TAGS,
  list: TAGS,
  optional: TAGS,
  config: { type: "string" },
  recover: SWITCH,
  strict: SWITCH,
  raw: TAGS,
  "starts-inside": { type: "string" },
  "decode-entities": SWITCH,
  "no-trim": SWITCH,
} as const;

/** The result's own properties. A tag of such a name is printed as `<name>`. */
const RESERVED = ["untagged", "warnings", "incomplete", "getTagValue"];

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, FLAGS);
  const path = expectOnePath(positionals);
  expectAtMostOne(values, "recover", "strict");
  for (const flag of ["single", "list", "optional"]) expectAtMostOne(values, "config", flag);
  for (const flag of ["single", "list", "optional", "config", "recover", "raw"]) {
    expectAtMostOne(values, "schema", "tools", flag);
  }
  const description = values.schema ?? values.tools;
  if (path === STANDARD_INPUT && (description ?? values.config) === STANDARD_INPUT) {
    throw new UsageError("The reply and the configuration cannot both come from standard input.");
  }
  if (description !== undefined) return printTyped(path, description, values, io);
  if (values.unfence || values["max-memory"])
    throw new UsageError("--unfence and --max-memory need --schema or --tools.");
  const options = {
    recover: values.recover,
    strict: values.strict,
    trim: !values["no-trim"],
    decodeEntities: values["decode-entities"],
    rawTags: splitTags(values.raw).map((tag) => expectName("--raw", tag)),
    startsInside:
      values["starts-inside"] === undefined ? undefined : expectName("--starts-inside", values["starts-inside"]),
  };
  const config =
    values.config === undefined ? configFromFlags(values) : await readJsonFile<ExtractConfig>(values.config, io);
  const input = await readInput(path, io, languageNamed("xml"));

  try {
    await io.stdout.writeAll(jsonPieces(toPrinted(extract(input.text, config, options))));
    return Exit.ok;
  } catch (error) {
    if (error instanceof XMLConfigError) throw new CommandError(`${values.config ?? "The tags"}: ${error.message}`);
    if (!(error instanceof XMLParserError) || !error.span) throw error;
    await writeReport(io.stderr, input, [
      { code: error.name, severity: "error", message: error.message, span: error.span },
    ]);
    if (!values.strict) await io.stderr.write("Pass --recover to take what can be had.\n");
    return Exit.faultsInInput;
  }
}

const splitTags = (values: string[] = []): string[] =>
  values.flatMap((value) => value.split(",").map((tag) => tag.trim()));

function expectName(flag: string, tag: string): string {
  if (isName(tag)) return tag;
  throw new UsageError(`${flag} takes a tag's name, such as answer, not "${tag}".`);
}

function configFromFlags(flags: Partial<Record<"single" | "list" | "optional", string[]>>): ExtractConfig {
  const tags = new Map<string, TagConfig>();
  for (const flag of ["single", "list", "optional"] as const) {
    for (const tag of splitTags(flags[flag])) {
      for (const word of tag.split(" ")) expectName(`--${flag}`, word);
      const earlier = tags.get(tag)?.type;
      if (flag === "list" && earlier === "single") throw new UsageError(`${tag} cannot be both --single and --list.`);
      tags.set(tag, flag === "optional" ? { type: earlier ?? "single", optional: true } : { type: flag });
    }
  }
  if (tags.size === 0)
    throw new UsageError("Say which tags to take, with --schema, --tools, --single, --list or --config.");
  return Object.fromEntries(tags);
}

/** JSON has no undefined, so a missing tag is null. */
function toPrinted(result: ExtractResult<ExtractConfig, boolean>): unknown {
  const shadowed = RESERVED.map((name) => [`<${name}>`, result.getTagValue(name)]);
  // The exit status and `warnings` already say what these two do, unless they are tags.
  const printed = Object.entries(result).filter(
    ([name, value]) => !["ok", "diagnostics"].includes(name) || value === result.getTagValue(name),
  );
  return Object.fromEntries([...printed.map(([name, value]) => [name, value ?? null]), ...shadowed]);
}
