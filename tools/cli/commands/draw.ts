import { stat } from "node:fs/promises";
import { extname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isError } from "../../../bindings/core/diagnostic.ts";
import { writeDOT } from "../../draw/dot.ts";
import { type Figure, figureToSVG, readFigure } from "../../draw/figure.ts";
import { GraphTooLargeError } from "../../draw/limits.ts";
import { writeMermaid } from "../../draw/mermaid.ts";
import { DEFAULT_MAX_SIZE, DIRECTIONS, type Direction, type SVGOptions, THEMES } from "../../draw/options.ts";
import type { Language } from "../../languages/language.ts";
import { CommandError, Exit, type ExitCode, expectChoice, type Io, parseArguments, UsageError } from "../command.ts";
import { chosenLanguage, expectOnePath, readInput, STANDARD_INPUT } from "../inputs.ts";
import { jsonPieces } from "../json.ts";
import { escapeControls } from "../output.ts";
import { FORMAT_FLAGS, FORMAT_HELP, type ReadFlags, readOptions } from "../read-options.ts";
import { writeReport } from "../report.ts";
import { writeOutput } from "../write-file.ts";

export const help = `Usage: dsel draw [options] FILE

Draws DSEL as a diagram, and any other format as a tree. FILE may be - for standard input.
A file with faults is still drawn, and the faults go to standard error.

  -o, --output FILE     Write to a file instead of standard output
  --format FORMAT       svg, dot, mermaid or json (default: by the extension of --output, else svg)
  --direction WAY       right (default), down, left or up
  --theme THEME         For SVG: auto (default) follows the viewer; light or dark
  --max-size N          For SVG: the largest graph to lay out (default: ${DEFAULT_MAX_SIZE})
  --watch               Draw again whenever FILE changes; needs --output
${FORMAT_HELP}
`;

const FORMATS = ["svg", "dot", "mermaid", "json"] as const;
type Format = (typeof FORMATS)[number];

const FORMAT_BY_EXTENSION: Record<string, Format | undefined> = {
  "": "svg",
  ".svg": "svg",
  ".dot": "dot",
  ".gv": "dot",
  ".mmd": "mermaid",
  ".mermaid": "mermaid",
  ".json": "json",
};

/** In milliseconds. Polling, unlike `fs.watch`, follows a file that an editor saves by replacing it. */
const WATCH_INTERVAL = 150;

interface Job {
  path: string;
  language: Language | undefined;
  flags: ReadFlags;
  output: string | undefined;
  format: Format;
  options: SVGOptions & { direction: Direction };
}

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, {
    output: { type: "string", short: "o" },
    format: { type: "string" },
    direction: { type: "string" },
    theme: { type: "string" },
    "max-size": { type: "string" },
    watch: { type: "boolean" },
    ...FORMAT_FLAGS,
  });
  const { direction = "right", theme = "auto", "max-size": maxSize = `${DEFAULT_MAX_SIZE}` } = values;
  if (!/^\d+$/.test(maxSize)) throw new UsageError(`--max-size takes a whole number, not "${maxSize}".`);
  const output = values.output === "-" ? undefined : values.output;
  const job: Job = {
    path: expectOnePath(positionals),
    language: chosenLanguage(values.lang),
    flags: values,
    output,
    format: values.format === undefined ? formatOfFile(output) : expectChoice("--format", values.format, FORMATS),
    options: {
      direction: expectChoice("--direction", direction, DIRECTIONS),
      theme: expectChoice("--theme", theme, THEMES),
      maxSize: Number(maxSize),
    },
  };
  if (output !== undefined && (await isSameFile(job.path, output))) {
    throw new UsageError(`The picture would replace ${job.path} itself. Give --output another name.`);
  }
  return values.watch ? watch(job, io) : draw(job, io);
}

function formatOfFile(path = ""): Format {
  const format = FORMAT_BY_EXTENSION[extname(path).toLowerCase()];
  if (format) return format;
  throw new UsageError(`Cannot write a ${extname(path)} file. Use .svg, .dot, .mmd or .json, or give --format.`);
}

async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return a?.isFile() === true && a.dev === b?.dev && a.ino === b.ino;
}

async function draw(job: Job, io: Io): Promise<ExitCode> {
  const input = await readInput(job.path, io, job.language);
  const figure = await readFigure(input.language, input.text, readOptions(job.flags, input));
  const { diagnostics } = figure.reading;
  await writeReport(io.stderr, input, diagnostics);
  const picture = await render(figure, job).catch((error) => {
    if (!(error instanceof GraphTooLargeError)) throw error;
    throw new CommandError(`${input.name}: ${error.message} Try --format dot, or draw a part of it.`);
  });
  if (job.output === undefined) await io.stdout.write(io.stdout.documentText(picture));
  else await writeOutput(job.output, picture, io);
  return diagnostics.some(isError) ? Exit.faultsInInput : Exit.ok;
}

async function render(figure: Figure, { format, options }: Job): Promise<string> {
  switch (format) {
    case "svg":
      return figureToSVG(figure, options);
    case "dot":
      return writeDOT(figure.graph, options.direction);
    case "mermaid":
      return writeMermaid(figure.graph, options.direction);
    case "json":
      return [...jsonPieces(figure.graph)].join("");
  }
}

/** Runs until interrupted. Only the first drawing must succeed; after that a failure leaves the last good picture. */
async function watch(job: Job, io: Io): Promise<never> {
  const { path, output } = job;
  if (path === STANDARD_INPUT) throw new UsageError("--watch needs a file, not standard input.");
  if (output === undefined) throw new UsageError("--watch needs --output.");

  for (let isFirst = true; ; isFirst = false) {
    // Taken before the file is read, so that a save during a slow layout is not missed.
    const drawn = await versionOf(path);
    try {
      await draw(job, io);
      await io.stderr.write(`Drew ${escapeControls(output)}. Watching for changes; Ctrl+C stops.\n`);
    } catch (error) {
      if (isFirst || !(error instanceof CommandError)) throw error;
      await io.stderr.writeError(error.message);
    }
    while ((await versionOf(path)) === drawn) await sleep(WATCH_INTERVAL);
  }
}

async function versionOf(path: string): Promise<string> {
  const file = await stat(path).catch(() => undefined);
  return `${file?.ino} ${file?.ctimeMs} ${file?.size}`;
}
