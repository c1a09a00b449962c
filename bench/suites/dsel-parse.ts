import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import readSExpression from "s-expression";
import { getLanguage, parse } from "../../dist/bindings/dsel/ready.js";
import { SEXP_FILES } from "../../test/support/s-expressions.ts";
import { figure, hasData, inFreshProcess, peakMegabytes, printTable, race } from "../harness.ts";
import { lezer, lezerThings, rawTreeSitter } from "../peers.ts";
import { realDsel, SHAPES } from "../texts.ts";

const raw = rawTreeSitter(getLanguage());

const CONTENDERS: Record<string, (text: string) => unknown> = {
  ours: (text) => parse(text).diagnostics,
  "raw Tree-sitter": raw,
  "Lezer and a walk": (text) => lezerThings(lezer.parse(text), text),
  "s-expression": (text) => assert.ok(Array.isArray(readSExpression(text))),
};
const NAMES = Object.keys(CONTENDERS);

/** `s-expression` takes one form, and has double quotes for backticks. */
function inputFor(name: string, text: string): string {
  if (name !== "s-expression") return text;
  return `(${text.replace(/`(?:[^`\\]|\\.)*`|;.*/g, (token) => (token[0] === "`" ? JSON.stringify(token) : ""))})`;
}

function raceOn(text: string): Record<string, number> {
  const entries = NAMES.map((name) => {
    const input = inputFor(name, text);
    return [name, () => CONTENDERS[name](input)];
  });
  return race(Object.fromEntries(entries), text.length > 1e5 ? 31 : 101);
}

export function peak(name: string, file: string): Promise<number> {
  const text = readFileSync(file, "utf8");
  return peakMegabytes(() => CONTENDERS[name](text));
}

/** The text goes through a file. Making it in the measured process would leave free memory for the parse to hide in. */
function peaksOn(text: string): number[] {
  const folder = mkdtempSync(join(tmpdir(), "dsel-bench-"));
  const file = join(folder, "text");
  const peaks = NAMES.map((name) => {
    writeFileSync(file, inputFor(name, text));
    return inFreshProcess<number>(import.meta.url, "peak", [name, file]);
  });
  rmSync(folder, { recursive: true });
  return peaks;
}

export default function run(): void {
  const texts = Object.entries(SHAPES).map(([name, make]) => [`1 MB, ${name}`, make(1e6)]);
  const sample = SHAPES["one box"](1e4);
  const withoutIds = (things: unknown): string =>
    JSON.stringify(things, (key, value) => (key === "id" ? undefined : value));
  assert.equal(withoutIds(lezerThings(lezer.parse(sample), sample)), withoutIds(parse(sample).ast));
  if (hasData) texts.push(...SEXP_FILES.map((file) => [file, realDsel(file)]));

  const rows = texts.map(([title, text]) => {
    const times = raceOn(text);
    const peers = NAMES.slice(1).map((name) => `${figure(times[name])} (${(times.ours / times[name]).toFixed(2)})`);
    return [title, times.ours, ...peers];
  });
  printTable("A fresh parse, in ms (and ours as a multiple of it)", ["Text", ...NAMES], rows);

  const peaks = [1e6, 1e7].map((length) => [`${length / 1e6} MB`, ...peaksOn(SHAPES["top-level arrows"](length))]);
  printTable("Peak memory of one parse, in MB", ["Text", ...NAMES], peaks);
}
