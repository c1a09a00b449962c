import assert from "node:assert/strict";
import readSExpression from "s-expression";
import { getLanguage, parse } from "../../dist/bindings/dsel/ready.js";
import { SEXP_FILES } from "../../test/support/s-expressions.ts";
import { figure, hasData, inFreshProcess, peakMegabytes, printTable, race } from "../harness.ts";
import { lezer, lezerThings, rawTreeSitter } from "../peers.ts";
import { realDsel, SHAPES } from "../texts.ts";

const raw = rawTreeSitter(getLanguage());

function contenders(text: string): Record<string, () => unknown> {
  // That reader takes one form, and has double quotes for backticks.
  const oneForm = `(${text.replace(/`(?:[^`\\]|\\.)*`|;.*/g, (token) => (token[0] === "`" ? JSON.stringify(token) : ""))})`;
  return {
    ours: () => assert.ok(parse(text).diagnostics),
    "raw Tree-sitter": () => raw(text),
    "Lezer and a walk": () => lezerThings(lezer.parse(text), text),
    "s-expression": () => assert.ok(Array.isArray(readSExpression(oneForm))),
  };
}

export function peak(name: string, length: number): Promise<number> {
  return peakMegabytes(contenders(SHAPES["top-level arrows"](length))[name]);
}

export default function run(): void {
  const texts = Object.entries(SHAPES).map(([name, make]) => [`1 MB, ${name}`, make(1e6)]);
  const sample = SHAPES["one box"](1e4);
  const withoutIds = (things: unknown): string =>
    JSON.stringify(things, (key, value) => (key === "id" ? undefined : value));
  assert.equal(withoutIds(lezerThings(lezer.parse(sample), sample)), withoutIds(parse(sample).ast));
  if (hasData) texts.push(...SEXP_FILES.map((file) => [file, realDsel(file)]));

  const names = Object.keys(contenders(""));
  const rows = texts.map(([title, text]) => {
    const times = race(contenders(text), text.length > 1e5 ? 9 : 101);
    const peers = names.slice(1).map((name) => `${figure(times[name])} (${(times.ours / times[name]).toFixed(2)})`);
    return [title, times.ours, ...peers];
  });
  printTable("A fresh parse, in ms (and ours as a multiple of it)", ["Text", ...names], rows);

  const peaks = [1e6, 1e7].map((length) => [
    `${length / 1e6} MB`,
    ...names.map((name) => inFreshProcess<number>(import.meta.url, "peak", [name, length])),
  ]);
  printTable("Peak memory of one parse, in MB", ["Text", ...names], peaks);
}
