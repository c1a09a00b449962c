import { parse as parseDsel } from "../../dist/bindings/dsel/ready.js";
import { parse as parseLlm } from "../../dist/bindings/llm/ready.js";
import { parse as parseTlisp } from "../../dist/bindings/tlisp/ready.js";
import { inFreshProcess, printTable, timeOnce } from "../harness.ts";

const LENGTH = 25_000_000;
const HEAP_MEGABYTES = 2048;

const READERS = { DSEL: parseDsel, tLisp: parseTlisp, ".llm": parseLlm };
type Format = keyof typeof READERS;

const RUNS: [Format, string[]][] = [
  ["DSEL", ["(a)", "()", "(->)", "(", ")", "a "]],
  ["tLisp", ["(a)", "()", "(", "a "]],
  [".llm", ["<A>"]],
];

/** The outcome of parsing a run of `unit`, the seconds that it took, and the process's peak memory in MB. */
export function parseRun(format: Format, unit: string): [string, number, number] {
  const text = unit.repeat(LENGTH / unit.length);
  let outcome = "read";
  const time = timeOnce(() => {
    const limit = /max[A-Z]\w+/.exec(READERS[format](text).diagnostics.at(-1)?.message ?? "");
    if (limit) outcome = `refused, naming \`${limit[0]}\``;
  });
  return [outcome, time / 1000, process.resourceUsage().maxRSS / 1000];
}

export default function run(): void {
  const flags = [`--max-old-space-size=${HEAP_MEGABYTES}`];
  const rows = RUNS.flatMap(([format, units]) =>
    units.map((unit) => [
      format,
      `\`${JSON.stringify(unit)}\``,
      ...inFreshProcess<ReturnType<typeof parseRun>>(import.meta.url, "parseRun", [format, unit], flags),
    ]),
  );
  const header = ["Format", "Run of", "Outcome", "Seconds", "Peak memory, MB"];
  printTable("`parse` on 25 MB under the default limits, with a 2 GB heap", header, rows);
}
