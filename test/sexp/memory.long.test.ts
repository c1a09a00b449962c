// Holds the price lists to the truth: whatever `maxMemory` lets through must fit in the heap that it is meant for.
// The limits and the heap are a 64th of the defaults, so that each run takes a second and not a minute.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const CHILD = fileURLToPath(new URL("fill-memory.ts", import.meta.url));
const SCALE = 64;
const LIMITS = { maxMemory: 1920 / SCALE, maxLength: 25_000_000 / SCALE, maxDepth: Math.floor(100_000 / SCALE) };
/** Node, the loader and the package's own code take this much at any scale. */
const PROGRAM_MEGABYTES = 12;
/** DSEL lists 10,000 faults however little room is left, and that number does not shrink with the scale. */
const LEAST_FAULTS_MEGABYTES = 6;

function flagsFor(name) {
  const heap = 2048 / SCALE + PROGRAM_MEGABYTES + (name.startsWith("DSEL") ? LEAST_FAULTS_MEGABYTES : 0);
  return [`--max-old-space-size=${heap}`, "--max-semi-space-size=1", "--import=tsx"];
}

/** Each run is a prefix and a unit to repeat after it. */
const runsOf = (...units) => [...units.map((unit) => ["", unit]), ["(", "a "], ["(", "a\n"]];
const DSEL = [...runsOf("(a)", "a ", "ab\n", "()", "(->)", "(-> a b)", '"a" ', "a(b)", "(a\n", ";\n"), ["`", "\\q"]];
const TLISP = runsOf("(a)", "a ", "ab\n", "()", ")", "(a\n", '""', "(a))\n", "(a b c))\n");

/** These functions allow a million recoveries by default. */
const RECOVERIES = { maxRecoveries: 1_000_000 / SCALE };

test.each([
  ...["parse", "createDocument", "parseStream", "format", "tokenize"].map((name) => [`DSEL ${name}`, DSEL, LIMITS]),
  ["DSEL repair", DSEL, { ...LIMITS, ...RECOVERIES }],
  ...["parse", "parseToD3", "check", "repair"].map((name) => [`tLisp ${name}`, TLISP, { ...LIMITS, ...RECOVERIES }]),
  // These have no `maxLength`, and fill the heap only on a longer text.
  ...["DSEL highlight", "tLisp highlight", "tLisp tokenize"].map((name) => [
    name,
    runsOf("(a)", "ab\n"),
    { ...LIMITS, maxLength: 4 * LIMITS.maxLength },
  ]),
])("%s fits in the heap on the longest dense texts that it accepts", (name, runs, limits) => {
  const child = spawnSync(process.execPath, [...flagsFor(name), CHILD, JSON.stringify([name, runs, limits])], {
    encoding: "utf8",
  });
  expect(child.status, child.stdout + child.stderr).toBe(0);
  const lengths = child.stdout.match(/\d+$/gm).map(Number);
  expect(lengths).toHaveLength(runs.length);
  expect(Math.min(...lengths)).toBeGreaterThan(LIMITS.maxLength / 8);
});
