import { LISP_NAMES } from "../../bindings/tlisp/dialects/names.ts";
import { parse, repair } from "../../dist/bindings/tlisp/ready.js";
import { printTable, race } from "../harness.ts";
import { corpusByDialect, countLines, type LispFile } from "../lisp/corpus.ts";
import { DAMAGES } from "../lisp/damage.ts";
import { makeTrials, withParinfer } from "../lisp/trials.ts";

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
const TIMED_LINES = 5000;
const TIMED_FAULTS = 20;
const SHORT = 500;
const GROWTH = 10;

/** Limits would stop the reading early, and hide its time. */
const OPTIONS = { maxDepth: 1e9, maxRecoveries: 1e9 };

function printRuns(): void {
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

/** For each dialect, whole valid files are joined until they have enough lines, and one closer is deleted. */
function printTimes(byDialect: Map<string, LispFile[]>): void {
  const rows = [...byDialect.values()].map((files) => {
    const { dialect } = files[0];
    const joined = { ...files[0], text: "" };
    for (const file of files) {
      const isGenerated = file.text.length > 200 * countLines(file);
      const fits =
        !isGenerated && countLines(joined) + countLines(file) <= TIMED_LINES && parse(file.text, { dialect }).ok;
      // Parinfer stops early at a text that it cannot read.
      if (fits && withParinfer(`${file.text}\n(a`, dialect).endsWith(")")) joined.text += `${file.text}\n`;
    }
    const trials = makeTrials([joined], Object.keys(DAMAGES)[0], TIMED_FAULTS);
    const times = race({
      ours: () => trials.map(({ damaged }) => repair(damaged, { dialect })),
      peer: () => trials.map(({ damaged }) => withParinfer(damaged, dialect)),
    });
    return [dialect, countLines(joined), times.ours / TIMED_FAULTS, times.peer / TIMED_FAULTS, times.ours / times.peer];
  });
  printTable("Reading and repairing, in ms", ["Dialect", "Lines", "repair", "Parinfer", "Ratio"], rows);
}

export default function run(): void {
  const byDialect = corpusByDialect();
  if (byDialect) printTimes(byDialect);
  printRuns();
}
