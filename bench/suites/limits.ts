import { parseCst, parse as parseDsel } from "../../dist/bindings/dsel/ready.js";
import { extract, extractToolCalls } from "../../dist/bindings/extract/index.js";
import { highlight, parse as parseLlm, parseCst as parseLlmCst } from "../../dist/bindings/llm/ready.js";
import { parse as parseTlisp, repair } from "../../dist/bindings/tlisp/ready.js";
import { parseXML } from "../../dist/bindings/xml/index.js";
import { inFreshProcess, printTable, timeOnce } from "../harness.ts";

const LENGTH = 25_000_000;
const HEAP_MEGABYTES = 2048;

const READERS = {
  "DSEL `parse`": parseDsel,
  "DSEL `parseCst`": parseCst,
  "tLisp `parse`": parseTlisp,
  "tLisp `repair`": repair,
  ".llm `parse`": parseLlm,
  ".llm `parseCst`": parseLlmCst,
  ".llm `highlight`": highlight,
  "`parseXML`": parseXML,
  "`extract`": (text: string) => extract(text, { a: "list" }, { recover: true }),
  "`extractToolCalls`": (text: string) => extractToolCalls(text, [{ name: "a" }]),
};
type Format = keyof typeof READERS;

const RUNS: [Format, string[]][] = [
  ["DSEL `parse`", ["(a)", "()", "(->)", "(", ")", "a "]],
  ["DSEL `parseCst`", ["(a)", "(", "a "]],
  ["tLisp `parse`", ["(a)", "()", "(", "a "]],
  ["tLisp `repair`", ["(a)", ")"]],
  [".llm `parse`", ["<A>"]],
  [".llm `parseCst`", ["<A>", "x<a>"]],
  [".llm `highlight`", ["</A>", "x<a>"]],
  ["`parseXML`", ["<a/>", "</a>", "& "]],
  ["`extract`", ["<a>"]],
  ["`extractToolCalls`", ["<a/>"]],
];

/** The last message of a reading, or nothing if it has none. Some functions throw it. */
function lastMessage(format: Format, text: string): string | undefined {
  try {
    const result = READERS[format](text);
    return Array.isArray(result) ? undefined : result.diagnostics.at(-1)?.message;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return error.message;
  }
}

/** The outcome of parsing a run of `unit`, the seconds that it took, and the process's peak memory in MB. */
export function parseRun(format: Format, unit: string): [string, number, number] {
  const text = unit.repeat(LENGTH / unit.length);
  let outcome = "read";
  const time = timeOnce(() => {
    const message = lastMessage(format, text) ?? "";
    const limit = /max[A-Z]\w+/.exec(message);
    if (limit) outcome = `refused, naming \`${limit[0]}\``;
    else if (message.includes("WebAssembly")) outcome = "refused, as too large for WebAssembly";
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
  const header = ["Function", "Run of", "Outcome", "Seconds", "Peak memory, MB"];
  printTable("25 MB under the default limits, with a 2 GB heap", header, rows);
}
