import { LISP_NAMES } from "../../bindings/tlisp/dialects/names.ts";
import { repair } from "../../dist/bindings/tlisp/ready.js";
import { printTable, race } from "../harness.ts";

const UNITS = [
  "(",
  ")",
  "[",
  "]",
  "{",
  "}",
  "(]",
  "(\n",
  "(a\n",
  "a)\n",
  '"',
  "'",
  "`",
  "|",
  "\\",
  ";",
  "#|",
  "#;",
  "#_",
  "(;",
  "#<<",
];
const SHORT = 2000;
const GROWTH = 10;

/** Limits would stop the reading early, and hide its time. */
const OPTIONS = { maxDepth: Infinity, maxRecoveries: Infinity };

export default function run(): void {
  const rows = LISP_NAMES.map((dialect) => {
    const results = UNITS.map((unit) => {
      const repairs = (count: number) => () => repair(unit.repeat(count), { ...OPTIONS, dialect });
      const { short, long } = race({ short: repairs(SHORT), long: repairs(GROWTH * SHORT) }, 3);
      return { unit: JSON.stringify(unit).replace("|", "\\|"), long, growth: long / short };
    });
    const [steepest] = results.toSorted((a, b) => b.growth - a.growth);
    const [slowest] = results.toSorted((a, b) => b.long - a.long);
    return [dialect, steepest.unit, steepest.growth, slowest.unit, slowest.long];
  });
  const header = ["Dialect", "Steepest unit", `Time for ${GROWTH} times the text`, "Slowest unit", "ms"];
  printTable(`Repairing runs of ${SHORT} and ${GROWTH * SHORT} brackets, quotes or comment openers`, header, rows);
}
