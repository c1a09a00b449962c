// The other process of memory.long.test.ts. It gives one function the longest run of each unit that the function accepts.

import { writeSync } from "node:fs";
import * as dsel from "../../bindings/dsel/ready.ts";
import * as tlisp from "../../bindings/tlisp/ready.ts";

/** Each returns a list whose last item would name a refusal, or throws one. */
const FUNCTIONS = {
  "DSEL parse": (text, limits) => dsel.parse(text, limits).diagnostics,
  "DSEL createDocument": (text, limits) => dsel.createDocument(text, limits).result.diagnostics,
  async "DSEL parseStream"(text, limits) {
    let last = [];
    for await (const _thing of dsel.parseStream([text], { ...limits, onDiagnostic: (fault) => (last = [fault]) }));
    return last;
  },
  "DSEL repair": (text, limits) => dsel.repair(text, limits).diagnostics,
  "DSEL format": (text, limits) => void dsel.format(text, limits),
  "DSEL tokenize": (text, limits) => dsel.tokenize(text, limits).diagnostics,
  "DSEL highlight": (text, limits) => void dsel.highlight(text, limits),
  "tLisp parse": (text, limits) => tlisp.parse(text, limits).diagnostics,
  "tLisp parseToD3": (text, limits) =>
    tlisp
      .parseToD3(text, limits)
      .children.slice(-1)
      .map(({ meta }) => meta),
  "tLisp check": (text, limits) => tlisp.check(text, limits),
  "tLisp repair": (text, limits) => tlisp.repair(text, limits).diagnostics,
  "tLisp tokenize": (text, limits) => void tlisp.tokenize(text, limits),
  "tLisp highlight": (text, limits) => void tlisp.highlight(text, limits),
};

const REFUSAL = /would take more than|make room for it/;

async function isRefused(read, text, limits) {
  try {
    return REFUSAL.test((await read(text, limits))?.at(-1)?.message ?? "");
  } catch (error) {
    if (REFUSAL.test(error.message)) return true;
    if (error instanceof dsel.ParseError) return false;
    throw error;
  }
}

const [name, runs, limits] = JSON.parse(process.argv[2]);
for (const [prefix, unit] of runs) {
  writeSync(1, `${JSON.stringify(prefix + unit)} `);
  const textOf = (count) => prefix + unit.repeat(count);
  let count = Math.floor((limits.maxLength - prefix.length) / unit.length);
  while (await isRefused(FUNCTIONS[name], textOf(count), limits)) count = Math.floor(0.95 * count);
  writeSync(1, `${count * unit.length}\n`);
}
